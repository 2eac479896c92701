using System.Reflection;
using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>A model file or a laboratory file whose comment lines say what it must give, and on whose authority.</summary>
/// <param name="Topic">Its folder under verification/.</param>
/// <param name="Name">Its file name, without the extension.</param>
/// <param name="Text">The whole file.</param>
internal sealed record VerificationCase(string Topic, string Name, string Text)
{
    private const string Folder = "verification/";

    public string FileName => $"{Folder}{Topic}/{Name}.yaml";

    /// <summary>The cases that are embedded in this assembly, by topic and then by name.</summary>
    public static IReadOnlyList<VerificationCase> Shipped()
    {
        Assembly assembly = typeof(VerificationCase).Assembly;
        var cases = new List<VerificationCase>();
        foreach (string resource in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal)).Order(StringComparer.Ordinal))
        {
            string[] parts = resource.Replace('\\', '/').Split('/', 3);
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            cases.Add(new VerificationCase(parts[1], Path.ChangeExtension(parts[^1], null), reader.ReadToEnd()));
        }

        return cases;
    }

    /// <summary>Its <c># verify</c> lines, each with the last <c># source:</c> line above it, or else the first of all.</summary>
    /// <exception cref="ModelException">A line is malformed, or the case lacks a source or checks nothing.</exception>
    public IReadOnlyList<Expectation> Expectations()
    {
        const string SourceMark = "source:", VerifyMark = "verify ";
        string[] comments = Array.ConvertAll(Text.Split('\n'), line => line.TrimStart() is ['#', .. var comment] ? comment.Trim() : "");
        string? SourceIn(string comment) => comment.StartsWith(SourceMark, StringComparison.Ordinal) ? comment[SourceMark.Length..].Trim() : null;

        string source = comments.Select(SourceIn).FirstOrDefault(found => found is not null)
            ?? throw Fault(null, "The case names no source.", "Add a line '# source: Author (year)'.");
        var expectations = new List<Expectation>();
        for (int line = 0; line < comments.Length; line++)
        {
            source = SourceIn(comments[line]) ?? source;
            if (comments[line].StartsWith(VerifyMark, StringComparison.Ordinal))
            {
                expectations.Add(Expectation.Parse(comments[line][VerifyMark.Length..], source)
                    ?? throw Fault(line + 1, "The check cannot be read.", "Write '# verify STAGE.PATH = VALUE +- TOLERANCE' or '# verify STAGE.status = WORD'."));
            }
        }

        return expectations.Count > 0 ? expectations : throw Fault(null, "The case checks nothing.", "Add a line '# verify STAGE.PATH = VALUE +- TOLERANCE'.");
    }

    private ModelException Fault(int? line, string cause, string remedy) => new([new ModelProblem([], cause, remedy) { File = FileName, Line = line }]);
}
