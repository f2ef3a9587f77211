using Evacuation.Reports.Files;

namespace Evacuation.Client.Tests;

public sealed class FileDraftTests
{
    [Fact]
    public void The_file_changes_only_on_commit()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("record", "old");

        using var draft = FileDraft.Write(path, ".tmp", file => file.Write("new"u8));
        var before = File.ReadAllText(path);
        draft.Commit();

        Assert.Equal(("old", "new"), (before, File.ReadAllText(path)));
        Assert.Equal([path], Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void A_file_in_use_is_tried_again_but_not_for_ever_and_other_faults_are_not()
    {
        Assert.Equal(251, Attempts(new UnauthorizedAccessException()));
        Assert.Equal(251, Attempts(new IOException("In use", unchecked((int)0x80070020))));
        Assert.Equal(1, Attempts(new FileNotFoundException()));

        static int Attempts(Exception fault)
        {
            var attempts = 0;
            Assert.Same(fault, Record.Exception(() => FileRetry.WhileInUse(TimeSpan.Zero).Execute(() =>
            {
                attempts++;
                throw fault;
            })));
            return attempts;
        }
    }
}
