using Evacuation.Reports.Results;
using Evacuation.Reports.Text;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Evacuation.Client.Output;

internal static class ProgressBar
{
    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(200);

    /// <summary>Draws the bar on standard error until the work ends, however it ends, and then clears it.</summary>
    public static Task ShowUntilAsync(Task work, Func<WorkProgress> read)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = Terminal.HasColour ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
        });
        var bar = new ProgressBarColumn { Width = 20, CompletedStyle = Color.Green };
        return console.Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(bar, new PercentageColumn(), new PlainTextColumn())
            .StartAsync(async context =>
            {
                var task = context.AddTask("starting", maxValue: 1);
                do
                {
                    (task.Value, task.Description) = read();
                    context.Refresh();
                }
                while (!await LiveProgress.EndsWithinAsync(work, Frame));
            });
    }

    // The library's own description column would read the text as markup.
    private sealed class PlainTextColumn : ProgressColumn
    {
        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(TextFormat.Printable(task.Description));
    }
}
