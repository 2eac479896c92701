using GeoFem.IO;

namespace GeoFem.Cli;

public sealed class ExampleTests
{
    private static readonly string Folder = Path.Join(TestPaths.Repository, "examples");

    public static TheoryData<string> Models => FilesIn("");

    public static TheoryData<string> Benchmarks => FilesIn("benchmarks");

    [Theory, MemberData(nameof(Models))]
    public void An_example_completes_without_a_warning(string file)
    {
        using var scratch = new ScratchFolder();

        Assert.Empty(Outcome.Of("run", Path.Join(Folder, file), "--out", scratch.Root, "--threads", "1").Expect(0).Error);
    }

    [Theory, MemberData(nameof(Benchmarks))]
    public void A_benchmark_can_be_read(string file) => Assert.NotEmpty(ModelFile.Read(Path.Join(Folder, file)).Model.Stages);

    private static TheoryData<string> FilesIn(string folder) =>
        [.. Directory.GetFiles(Path.Join(Folder, folder), "*.yaml").Select(path => Path.GetRelativePath(Folder, path))];
}
