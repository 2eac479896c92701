using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>N and M from <see cref="Layers"/> at each point of an element. Shear stays elastic.</summary>
internal sealed class LayeredSection : SectionLaw
{
    private readonly BeamElement element;
    private readonly Layers layers;

    public LayeredSection(double[] rigidity, BeamElement element, Layers layers)
        : base(rigidity)
    {
        (this.element, this.layers) = (element, layers);
        for (int point = 0; point < element.PointCount; point++)
        {
            Set(rigidity, point, layers.Elastic);
        }
    }

    public override int HistorySize => element.PointCount * layers.HistorySize;

    public override StressStatus Update(ReadOnlySpan<double> strain, Span<double> stress, Span<double> history, Span<double> tangent)
    {
        StressStatus status = base.Update(strain, stress, history, tangent);
        for (int point = 0; point < element.PointCount; point++)
        {
            (int axial, int moment) = (element.IndexOf(Resultant.Axial, point), element.IndexOf(Resultant.Moment, point));
            Span<double> own = history.Slice(point * layers.HistorySize, layers.HistorySize);
            own[0] += strain[axial] / element.Areas[point];
            own[1] += strain[moment] / element.Areas[point];
            status = layers.Respond(own, out stress[axial], out stress[moment], out (double, double, double) slopes) ? StressStatus.Yielded : status;
            if (!tangent.IsEmpty)
            {
                Set(tangent, point, slopes);
            }
        }

        return status;
    }

    /// <summary>The damage at the point that is nearest to a node.</summary>
    public double[] DamageNear(int node, ReadOnlySpan<double> history) =>
        layers.Damage([.. history.Slice(node * element.PointCount / element.NodeCount * layers.HistorySize, layers.HistorySize)]);

    private void Set(Span<double> matrix, int point, (double Axial, double Coupling, double Bending) slopes)
    {
        (int axial, int moment, int size, double area) = (element.IndexOf(Resultant.Axial, point), element.IndexOf(Resultant.Moment, point), element.StressCount, element.Areas[point]);
        (matrix[(axial * size) + axial], matrix[(moment * size) + moment]) = (slopes.Axial / area, slopes.Bending / area);
        matrix[(axial * size) + moment] = matrix[(moment * size) + axial] = slopes.Coupling / area;
    }
}
