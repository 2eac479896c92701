using System.Globalization;

namespace GeoFem.Benchmarks;

/// <summary>The plastic footing in CalculiX: CPE8R elements on the same grid, pushed in 20 increments.</summary>
internal sealed class CalculiX(Launcher launcher, int across, int down)
{
    public const string Package = "calculix-ccx";

    private const string Job = "footing";
    private const double Width = 10, Depth = 5, HalfFooting = 1;

    private const string Analysis = """
        *MATERIAL, NAME=CLAY
        *ELASTIC
        1e5, 0.3
        *PLASTIC
        173.205081, 0.
        *SOLID SECTION, ELSET=GROUND, MATERIAL=CLAY
        1.
        *BOUNDARY
        BOTTOM, 1, 2
        SIDES, 1, 1
        *STEP, INC=1000
        *STATIC
        0.05, 1., 1e-5, 0.05
        *BOUNDARY
        FOOTING, 2, 2, -0.05
        *NODE PRINT, NSET=FOOTING, TOTALS=ONLY
        RF
        *END STEP
        """;

    private readonly string program = Launcher.Find("ccx") ?? throw new PeerAbsentException("CalculiX", Package);

    /// <returns>The answer is the vertical reaction of the footing.</returns>
    public PeerRun Run(int threads)
    {
        string path = Path.Join(launcher.Folder, Job);
        File.WriteAllLines($"{path}.inp", Deck());
        File.Delete($"{path}.dat");
        ProcessRun process = launcher.Run(program, ["-i", Job], threads);

        // It can give up with an exit code of zero, so the last total must be that of the end of the step.
        string[][] lines = [.. File.ReadLines($"{path}.dat").Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(words => words.Length > 0)];
        if (lines is not [.., ["total", .., var time], [_, var force, _]] || Number(time) != 1)
        {
            throw new RunFailedException($"CalculiX did not reach the end of its step. See {path}.sta.");
        }

        int iterations = process.Output.Split('\n').Count(line => line.StartsWith(" iteration ", StringComparison.Ordinal));
        return new PeerRun($"CalculiX, {Contest.ThreadsInWords(threads)}", process, [Number(force)], iterations);
    }

    private static double Number(string word) => double.Parse(word, CultureInfo.InvariantCulture);

    // Nodes lie on a grid of half elements, less the centres.
    private List<string> Deck()
    {
        int right = 2 * across, top = 2 * down;
        int Node(int i, int j) => 1 + i + (j * (right + 1));
        (int I, int J)[] nodes = [.. from j in Enumerable.Range(0, top + 1) from i in Enumerable.Range(0, right + 1) where i % 2 == 0 || j % 2 == 0 select (i, j)];
        IEnumerable<string> Set(string name, Func<int, int, bool> holds) =>
            nodes.Where(node => holds(node.I, node.J)).Select(node => $"{Node(node.I, node.J)},").Prepend($"*NSET, NSET={name}");

        return
        [
            "*NODE",
            .. nodes.Select(node => $"{Node(node.I, node.J)}, {Width * node.I / right:F10}, {Depth * (node.J - top) / top:F10}"),
            "*ELEMENT, TYPE=CPE8R, ELSET=GROUND",
            .. Enumerable.Range(0, across * down).Select(element =>
            {
                int i = 2 * (element % across), j = 2 * (element / across);
                return string.Join(
                    ", ", element + 1, Node(i, j), Node(i + 2, j), Node(i + 2, j + 2), Node(i, j + 2), Node(i + 1, j), Node(i + 2, j + 1), Node(i + 1, j + 2), Node(i, j + 1));
            }),
            .. Set("BOTTOM", (_, j) => j == 0),
            .. Set("SIDES", (i, j) => j > 0 && (i == 0 || i == right)),
            .. Set("FOOTING", (i, j) => j == top && i * Width <= HalfFooting * right),
            Analysis,
        ];
    }
}
