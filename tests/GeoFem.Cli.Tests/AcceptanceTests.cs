using System.Globalization;
using System.Text.Json;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary>Outside models, whose <c># expect</c> lines give an exit code, a message, or the range of a number in the summary.</summary>
public sealed class AcceptanceTests
{
    [Theory]
    [InlineData("cylinder")]
    [InlineData("plastic-footing")]
    [InlineData("slope")]
    [InlineData("staged-column")]
    [InlineData("strip-footing")]
    [InlineData("tunnel")]
    [InlineData("typo")]
    [InlineData("vertical-cut")]
    public void The_model_gives_what_it_expects(string name)
    {
        string model = TestPaths.Outside("acceptance", $"{name}.yaml");
        ILookup<string, string> expected = File.ReadLines(model).Where(line => line.StartsWith("# expect ", StringComparison.Ordinal))
            .Select(line => line.Split(' ', 4)).ToLookup(words => words[2], words => words[3]);
        using var scratch = new ScratchFolder();

        Outcome outcome = Outcome.Of("run", model, "--out", scratch.Root);

        Assert.NotEmpty(expected);
        outcome.Expect((int)Number(expected["exit"].SingleOrDefault("0")));
        Assert.All(expected["message"], text => Assert.Contains(text, outcome.Output + outcome.Error, StringComparison.OrdinalIgnoreCase));
        Assert.All(expected.Where(entry => entry.Key is not ("exit" or "message")), entry =>
        {
            using var summary = JsonDocument.Parse(File.ReadAllText(scratch["summary.json"]));
            double[] range = [.. entry.Single().Split(' ').Select(Number)];
            double? value = new Expectation(entry.Key, name, 0, 0).ComputedIn(summary.RootElement);
            Assert.True(value >= range[0] && value <= range[1], $"{entry.Key} is {value}, outside {range[0]} to {range[1]}.");
        });
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
