using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Every kind of element, by a name such as quad4-plain or mixed-quad8, on a ready mesh of uneven cells.</summary>
internal static class Patchwork
{
    public static readonly string[] Kinds =
        ["tri3", "tri6", "tri15", "quad4", "quad4-plain", "quad4-incompatible", "quad8", "quad8-full", "quad9", "mixed-quad4", "mixed-quad4-incompatible", "mixed-quad8", "mixed-quad9"];

    private const int Cells = 4;

    public static IEnumerable<(string Kind, Analysis Analysis)> InEveryAnalysis => Kinds.SelectMany(kind => Enum.GetValues<Analysis>().Select(analysis => (kind, analysis)));

    public static MeshSettings Settings(string kind) => new()
    {
        Element = Enum.Parse<ElementShape>(kind.Split('-').First(word => word != "mixed"), ignoreCase: true),
        Quad4 = kind.EndsWith("plain", StringComparison.Ordinal) ? Quad4Formulation.Plain
            : kind.EndsWith("incompatible", StringComparison.Ordinal) ? Quad4Formulation.Incompatible : Quad4Formulation.BBar,
        Quad8 = kind.EndsWith("full", StringComparison.Ordinal) ? Quad8Integration.Full : Quad8Integration.Reduced,
    };

    /// <summary>
    /// A square of side 4 that starts at x = left and y = 0. Its groups are "west" and "east"; its curves are "lid",
    /// the left half of its top, and the lone nodes "pin" and "roller" at the ends of its base.
    /// </summary>
    public static Model Of(string kind, Analysis analysis, Material material, double left, params Stage[] stages) => new()
    {
        Analysis = analysis,
        Mesh = Settings(kind) with { Source = Linear(kind, left) },
        Regions = [new("all", material.Name)],
        Materials = [material],
        Stages = stages,
    };

    private static int Node(int i, int j) => (j * (Cells + 1)) + i;

    private static Mesh Linear(string kind, double left)
    {
        var random = new Random(5);
        double Shifted(int index) => index is 0 or Cells ? index : index + (0.44 * (random.NextDouble() - 0.5));
        Point[] points = [.. Enumerable.Range(0, Node(Cells, Cells) + 1).Select(node => new Point(left + Shifted(node % (Cells + 1)), Shifted(node / (Cells + 1))))];
        List<int[]> cells = [];
        for (int cell = 0; cell < Cells * Cells; cell++)
        {
            (int i, int j) = Math.DivRem(cell, Cells);
            int a = Node(i, j), b = Node(i + 1, j), c = Node(i + 1, j + 1), d = Node(i, j + 1);
            cells.AddRange(kind[0] == 't' || (kind[0] == 'm' && cell % 3 == 0) ? [[a, b, c], [c, d, a]] : [[a, b, c, d]]);
        }

        int[] starts = [.. Enumerable.Range(0, cells.Count + 1).Select(count => cells.Take(count).Sum(cell => cell.Length))];
        int[] Half(bool west) => [.. Enumerable.Range(0, cells.Count).Where(cell => (cells[cell].Max(node => node % (Cells + 1)) <= Cells / 2) == west)];
        return new Mesh(
            points,
            [.. cells.Select(cell => cell.Length == 3 ? ElementShape.Tri3 : ElementShape.Quad4)],
            starts,
            [.. cells.SelectMany(cell => cell)],
            Sketch.Map(("west", Half(true)), ("east", Half(false))),
            Sketch.Map<MeshCurve>(
                ("pin", new([], [0])), ("roller", new([], [Cells])), ("lid", new([(Node(0, Cells), Node(1, Cells)), (Node(2, Cells), Node(1, Cells))], []))));
    }
}
