using System.Text;
using Evacuation.Reports.Reading;
using Evacuation.Simulation;

namespace Evacuation.Client.Tests;

public sealed class CompareTests : IDisposable
{
    private readonly Evac _evac = new();

    public void Dispose() => _evac.Dispose();

    [Fact]
    public async Task Gives_the_papers_figures_from_its_tables()
    {
        var text = (await _evac.RunAsync("compare", Repository.Shared("published-results.csv"))).Text;

        Assert.Contains("training, 45 instances: Quade F(2, 88) = 37.351, p = 1.803e-12", text);
        Assert.Contains("test, 45 instances: Quade F(2, 88) = 50.376, p = 2.618e-15", text);
        Assert.Matches(@"iea .* 1.278 +control\s+ea .* 1.989 +7.433e-4\s+greedy .* 2.733", text);
        Assert.Matches(@"iea .* 1.533 +control\s+ea .* 1.733 +0.3428\s+greedy .* 2.733", text);
    }

    [Theory]
    [InlineData("plan,algorithm,mean\np,a,1.5\np,b,2\nq,b,1200.25\nq,a,3\n")]
    [InlineData("sep=;\r\nResults;;\r\n;;\r\nPlan;Mean ;Algorithm\r\np;1,5;a\r\np;2;b\r\n;;\r\nq;1.200,25;b\r\nq;3;A")]
    [InlineData("plan\talgorithm\tmean\tnote\rp\ta\t1.5\rp\tb\t2\tlate\rq\tb\t1,200.25\rq\ta\t3\r")]
    [InlineData("\"plan\",\"algorithm\",\"mean\"\np,a,\"1,5\"\np,b,2\nq,b,\"1 200,25\"\nq,a,3\n")]
    public void Reads_a_table_however_a_spreadsheet_saved_it(string csv)
    {
        File.WriteAllText(_evac.Folder["results.csv"], csv, Encoding.Unicode);

        var set = Assert.Single(SummaryReader.Read(_evac.Folder["results.csv"]));

        Assert.Equal(["a", "b"], set.Algorithms);
        Assert.Equal([[1.5, 2], [3, 1200.25]], set.Means);
    }

    [Theory]
    [InlineData("p,a,1\np,b,2\nq,a,3", "line 4: q has no row for b")]
    [InlineData("p,a,1\np,a,2", "line 3: a on p is also on line 2")]
    [InlineData("p,a,1\np,b,2", "at least two of each")]
    [InlineData("p,a,NaN", "line 2, mean: \"NaN\" is not a finite number")]
    [InlineData("p,a,", "line 2, mean: The cell is empty")]
    [InlineData("p,a,1,5", "line 2: The row has 4 cells")]
    [InlineData("p,a,1.5\np,b,\"2,5\"", "different decimal marks")]
    [InlineData("p,a,900\np,b,\"1,250\"", "could be a decimal or be in thousands")]
    public void Refuses_what_it_could_misread(string rows, string message)
    {
        var path = _evac.Folder.Write("results.csv", "plan,algorithm,mean\n" + rows);

        Assert.Contains(message, Assert.Throws<InputException>(() => SummaryReader.Read(path)).Message);
    }
}
