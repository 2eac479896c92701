using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Everything about a solid element that is the same for all of its kind: its rule, its tables and its cure for locking.</summary>
internal sealed class SolidFormulation
{
    public const int MostPoints = 12;

    public SolidFormulation(ElementShape shape, Analysis analysis, MeshSettings settings)
    {
        Reference = ReferenceElement.Of(shape);
        Analysis = analysis;
        Rule = shape switch
        {
            ElementShape.Tri3 => IntegrationRule.Triangle(1),
            ElementShape.Tri6 => IntegrationRule.Triangle(3),
            ElementShape.Tri15 => IntegrationRule.Triangle(12),
            ElementShape.Quad4 => IntegrationRule.Square(2),
            ElementShape.Quad8 when settings.Quad8 == Quad8Integration.Reduced => IntegrationRule.Square(2),
            _ => IntegrationRule.Square(3),
        };
        ModeCount = shape == ElementShape.Quad4 && settings.Quad4 == Quad4Formulation.Incompatible ? 2 : 0;

        // In plane stress the thickness takes up any change of volume, so nothing locks.
        VolumeTerms = analysis == Analysis.PlaneStress ? 0
            : shape == ElementShape.Quad4 && settings.Quad4 == Quad4Formulation.BBar ? 1
            : shape == ElementShape.Quad9 ? 3
            : 0;

        int n = NodeCount;
        Shapes = new double[PointCount * 3 * n];
        for (int point = 0; point < PointCount; point++)
        {
            Span<double> row = Shapes.AsSpan(point * 3 * n);
            Reference.Evaluate(Rule.Points[point], row, row[n..], row[(2 * n)..]);
        }

        ToNodes = Rule.Extrapolation(Reference.Nodes);
    }

    public ReferenceElement Reference { get; }

    public Analysis Analysis { get; }

    public IntegrationRule Rule { get; }

    public int NodeCount => Reference.NodeCount;

    public int PointCount => Rule.Points.Length;

    /// <summary>Incompatible modes. Each is a pair of unknowns of the element alone, which the solver eliminates like a node.</summary>
    public int ModeCount { get; }

    public int SlotCount => NodeCount + ModeCount;

    /// <summary>B-bar: the volume strain is projected on this many of 1, x and y. Zero leaves it as it is.</summary>
    public int VolumeTerms { get; }

    public bool IsAxisymmetric => Analysis == Analysis.Axisymmetric;

    /// <summary>[point][N, dN/dxi, dN/deta][node].</summary>
    public double[] Shapes { get; }

    /// <summary>[node][point]: carries values at the points to the nodes.</summary>
    public double[] ToNodes { get; }
}
