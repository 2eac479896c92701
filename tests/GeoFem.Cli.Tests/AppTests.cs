namespace GeoFem.Cli;

public sealed class AppTests
{
    [Theory]
    [InlineData("fly", "'fly'")]
    [InlineData("run", "geofem run --help")]
    [InlineData("run absent.yaml", "absent.yaml: ")]
    [InlineData("run @absent.yaml", "@absent.yaml: ")]
    [InlineData("run ", "MODEL is empty")]
    [InlineData("run m.yaml --fast", "'--fast'")]
    [InlineData("run m.yaml --out", "--out")]
    [InlineData("run m.yaml --out --profile", "looks like an option")]
    [InlineData("run m.yaml --threads 0", "--threads cannot be '0'")]
    [InlineData("run m.yaml --threads two", "--threads cannot be 'two'")]
    [InlineData("run m.yaml --threads 1 --threads 2", "--threads")]
    [InlineData("run m.yaml --simd 64", "scalar, 128, 256, 512")]
    [InlineData("check .", "folder")]
    [InlineData("mesh absent.msh", "absent.msh: ")]
    [InlineData("mesh a.msh --out b.msh", "only as VTU")]
    [InlineData("models clay", "mohr-coulomb")]
    [InlineData("verify nothing", "core")]
    [InlineData("verify --solver magic", "There is no solver 'magic'")]
    [InlineData("verify --json --markdown", "one of them")]
    [InlineData("bench absent.mtx --solvers csparse", "absent.mtx: ")]
    [InlineData("bench K.mtx --solvers csparse,magic", "There is no solver 'magic'")]
    [InlineData("bench K.mtx --threads 1,,2", "--threads cannot be ''")]
    [InlineData("bench K.mtx --repeat 0", "--repeat cannot be '0'")]
    [InlineData("bench K.mtx --export-matrix ./K.mtx", "would replace the input")]
    [InlineData("bench K.mtx --csv absent/times.csv", "its folder does not exist")]
    public void Bad_arguments_are_refused(string line, string reason) => Outcome.Of(line.Split(' ')).ExpectRefusal(reason);

    [Fact]
    public void Help_lists_the_commands_and_no_arguments_is_an_error()
    {
        string help = Outcome.Of("--help").Expect(0).Output;

        Assert.All(["run", "check", "mesh", "models", "solvers", "bench", "verify"], command => Assert.Contains($"\n  {command} ", help));
        Assert.Contains("--threads", Outcome.Of("run", "--help").Expect(0).Output);
        Assert.Equal(help, Outcome.Of([]).Expect(2).Output);
    }

    [Fact]
    public void The_version_is_one_line() => Assert.Matches(@"^geofem \d+\.\d+\.\d+\r?\n$", Outcome.Of("--version").Expect(0).Output);

    [Fact]
    public void An_unexpected_exception_is_one_line_and_exit_code_70()
    {
        Assert.SkipWhen(Environment.GetEnvironmentVariable("GEOFEM_DEBUG") is not null, "GEOFEM_DEBUG asks for a trace.");

        Outcome outcome = Outcome.Of(terminal => App.Guard(terminal, () => throw new InvalidOperationException("two\nlines"))).Expect(70);

        Assert.Matches(@"^geofem: Internal error: [^\n]*two lines[^\n]*\n$", outcome.Error);
    }

    [Fact]
    public void A_model_too_big_for_memory_is_bad_input() =>
        Outcome.Of(terminal => App.Guard(terminal, () => throw new InsufficientMemoryException("It needs 90 GB."))).ExpectRefusal("90 GB");
}
