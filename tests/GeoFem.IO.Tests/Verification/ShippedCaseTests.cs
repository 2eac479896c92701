namespace GeoFem.IO;

public sealed class ShippedCaseTests
{
    public static TheoryData<string> Cases => [.. VerificationCase.Shipped().Select(shipped => shipped.FileName)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_case_passes(string file)
    {
        VerificationCase shipped = VerificationCase.Shipped().Single(one => one.FileName == file);

        Assert.All(
            new CaseRunner(null, 1).Verify(shipped, default),
            row => Assert.True(row.Passed, $"{row.Name}: {row.Computed} against {row.Expected.Reference} +- {row.Expected.Tolerance}. {row.Fault}"));
    }

    [Fact]
    public void Every_file_of_the_verification_folder_is_shipped() => Assert.Equal(
        Directory.GetFiles(Path.Join(TestPaths.Repository, "verification"), "*.y*ml", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(TestPaths.Repository, path).Replace('\\', '/')).Order(StringComparer.Ordinal),
        VerificationCase.Shipped().Select(shipped => shipped.FileName).Order(StringComparer.Ordinal));
}
