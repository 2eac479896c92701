namespace GeoFem.Benchmarks;

/// <summary>How a comparison ended.</summary>
internal enum Verdict
{
    Met,
    NotMet,

    /// <summary>A figure that has no target.</summary>
    Reported,

    /// <summary>The peer is not installed.</summary>
    Skipped,
    AnswersDiffer,
    Failed,
}

/// <summary>A measured number.</summary>
internal sealed record Figure(double Value, string Unit)
{
    public static Figure Seconds(double value) => new(value, "s");

    public static Figure Gigabytes(double bytes) => new(bytes / 1e9, "GB");

    /// <summary>Three significant digits, and never an exponent.</summary>
    public static string Round(double value) =>
        value.ToString($"F{(double.IsNormal(value) ? Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 9) : 0)}", null);

    public override string ToString() => $"{Round(Value)} {Unit}".TrimEnd();
}

/// <summary>Whether two programs solved the same problem.</summary>
internal sealed record Agreement(bool Holds, string Evidence)
{
    public static Agreement Of(string what, double ours, double theirs, double tolerance) =>
        Within($"{what} {ours:G7} against {theirs:G7}: relative difference", Math.Abs((ours - theirs) / theirs), tolerance);

    public static Agreement Within(string what, double error, double tolerance) => new(error <= tolerance, $"{what} {error:0.0e+0}, allowed {tolerance:0.0e+0}");

    public static Agreement operator &(Agreement one, Agreement other) => new(one.Holds && other.Holds, $"{one.Evidence}; {other.Evidence}");
}

/// <summary>One line of the table.</summary>
internal sealed record Line(string Work, Verdict Verdict)
{
    public Figure? Ours { get; init; }

    public Figure? Peer { get; init; }

    /// <summary>The peer, and the setting at which it did best.</summary>
    public string? Setting { get; init; }

    public double? Ratio { get; init; }

    public string? Target { get; init; }

    public Agreement? Answers { get; init; }

    public IReadOnlyList<string> Detail { get; init; } = [];

    /// <summary>We are to be so many times as fast as the peer.</summary>
    public static Line Race(string work, double ours, double peer, string setting, double target, Agreement answers) => new(work, Judge(peer / ours >= target, answers))
    {
        Ours = Figure.Seconds(ours),
        Peer = Figure.Seconds(peer),
        Setting = setting,
        Ratio = peer / ours,
        Target = $"at least {target}x",
        Answers = answers,
    };

    /// <summary>A figure of ours is to stay within a limit.</summary>
    public static Line Cap(string work, Figure ours, double limit, Agreement? answers = null) => new(work, Judge(ours.Value <= limit, answers))
    {
        Ours = ours,
        Target = $"at most {limit:0.##} {ours.Unit}".TrimEnd(),
        Answers = answers,
    };

    public static Verdict Judge(bool isMet, Agreement? answers) => answers is { Holds: false } ? Verdict.AnswersDiffer : isMet ? Verdict.Met : Verdict.NotMet;
}
