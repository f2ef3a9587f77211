using Evacuation.Plans.Diagnostics;

namespace Evacuation.Simulation.Tests;

public sealed class DiagnosticTests
{
    [Fact]
    public void The_host_words_the_options_and_leaves_the_user_s_text_alone()
    {
        const string Layer = "--units {0}";
        var diagnostic =
            new Diagnostic("example", $"{Layer} is {1.26:0.#} m wide. Try {new OptionHint("units", "cm")}.");

        Assert.Equal(
            "--units {0} is 1.3 m wide. Try [units=cm].", diagnostic.Describe(hint => $"[{hint.Name}={hint.Value}]"));
        Assert.EndsWith("Try the option \"units\" at cm.", diagnostic.Describe(OptionHint.InPlainWords));
        Assert.Equal([new OptionHint("units", "cm")], diagnostic.Message.Options);
    }
}
