using System.Text.Json.Nodes;

namespace GeoFem.Cli;

/// <summary>What a command did, run in this process.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    /// <summary>A small elastic model whose top settles by 1/12 m under its weight, then by as much again under a load.</summary>
    public const string Column = """
        mesh: {element: quad8}
        regions:
          column: {rectangle: [[0, -10], [2, 0]], material: soil, divisions: [2, 5]}
        materials:
          soil: {model: elastic, E: 10000, nu: 0.25, unit_weight: 20}
        probes: {top: [1, 0]}
        stages:
          - {name: weight}
          - {name: "[red]load", loads: {fill: {line: top, pressure: 100}}}
        """;

    /// <summary>The whole of standard output, which must be JSON.</summary>
    public JsonNode Json => JsonNode.Parse(Output);

    public static Outcome Of(params string[] args) => Of(terminal => App.Run(args, terminal, default));

    public static Outcome Of(Func<Terminal, int> command, bool interactive = false)
    {
        using StringWriter output = new(), error = new();
        int code = command(new Terminal(output, error, interactive));
        return new Outcome(code, output.ToString(), error.ToString());
    }

    public Outcome Expect(int code)
    {
        Assert.True(Code == code, $"The exit code is {Code}, not {code}. {Output}{Error}");
        return this;
    }

    /// <summary>Bad input: exit code 2, the reason on standard error, and nothing on standard output.</summary>
    public void ExpectRefusal(string reason)
    {
        Expect(2);
        Assert.Contains(reason, Error);
        Assert.Empty(Output);
    }
}
