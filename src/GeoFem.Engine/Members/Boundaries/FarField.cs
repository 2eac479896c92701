using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// Elastic ground out to infinity beyond a boundary, as mapped infinite elements (Zienkiewicz, Emson and Bettess 1983).
/// A point is P + (X - P) / s, for X on the boundary, the pole P, and s from 1 down to 0. The displacement is a cubic
/// in s that vanishes at infinity, so it holds the terms in 1/r, 1/r² and 1/r³.
/// </summary>
internal sealed class FarField(MemberSettings settings) : Boundary(settings)
{
    private static readonly Parameter PoleX = new("pole_x", "length", "x of the pole, from which movement decays; without it the elements run vertically") { Optional = true };
    private static readonly Parameter PoleY = new("pole_y", "length", "y of the pole; without it the elements run horizontally") { Optional = true };

    private readonly double poleX = settings.Number(PoleX), poleY = settings.Number(PoleY);

    public static MemberType Type { get; } = new("infinite", "Infinite elements: the ground goes on elastically beyond a boundary.", [PoleX, PoleY], settings => new FarField(settings));

    /// <summary>The two further terms along the ray from each node.</summary>
    public static NodalField[] Modes { get; } = [new(2, mesh => mesh.NodeCount), new(2, mesh => mesh.NodeCount)];

    /// <summary>Carries each support on along the ray from its node, as a line of symmetry needs.</summary>
    public static void HoldRays(Numbering numbering, Dictionary<int, double> held)
    {
        foreach (FarFieldBlock block in numbering.Blocks.Select(numbered => numbered.Block).OfType<FarFieldBlock>())
        {
            foreach ((_, Seat seat) in block.Seats)
            {
                foreach (int axis in Enumerable.Range(0, 2).Where(axis => held.ContainsKey(numbering.UnknownOf(NodalField.Displacement, seat.Node) + axis)))
                {
                    Array.ForEach(Modes, mode => held[numbering.UnknownOf(mode, seat.Node) + axis] = 0);
                }
            }
        }
    }

    public override void Place(Layout layout)
    {
        if (double.IsNaN(poleY) && (IsAxisymmetric || double.IsNaN(poleX)))
        {
            Settings.Given.Require(IsAxisymmetric ? "in axisymmetry" : "to place the pole, with or without pole_x", PoleY);
        }

        base.Place(layout);
        foreach (MemberSegment segment in Line.Segments)
        {
            if ((segment.Left is null) == (segment.Right is null))
            {
                throw new ParameterException("line", $"Member '{Name}' is not on the boundary of the mesh at {segment.Points[0]}.", "Draw it along the outer boundary.");
            }

            foreach (LinePoint point in ((double[])[-1, 0, 1]).Select(at => LinePoint.Of(segment.Points, at)))
            {
                Point ray = RayTo(point.At);
                if (!((segment.Left is null ? -1 : 1) * ray.Cross(point.Tangent) > 0.02 * ray.Length) || (IsAxisymmetric && ray.X < -layout.Ground.Tolerance))
                {
                    string fault = IsAxisymmetric && ray.X < 0 ? "crosses the axis" : "does not leave the ground";
                    throw new ParameterException(double.IsNaN(poleY) ? PoleX.Name : PoleY.Name, $"The ray from the pole through {point.At} {fault}.", "Put the pole at the load or the opening, well inside this boundary.");
                }
            }
        }

        HashSet<Point> ends = [.. Line.Segments.SelectMany(segment => segment.Points)];
        foreach (FarField other in layout.Parts.OfType<FarField>().TakeWhile(other => other != this).Where(other => !(poleX, poleY).Equals((other.poleX, other.poleY))))
        {
            if (other.Line?.Segments.SelectMany(segment => segment.Points).Any(ends.Contains) == true)
            {
                throw new ParameterException(PoleY.Name, $"Members '{other.Name}' and '{Name}' meet, but have different poles.", "Give them the same pole, so that their elements join.");
            }
        }

        Model model = Settings.Model;
        if (model.Stages[0] is not (K0Stage or FieldStressStage) && model.Materials.Any(material => material.UnitWeight is not Uniform { Value: 0 }))
        {
            layout.Problems.Warn(Path, "Infinite elements have no weight, so self-weight would hang the ground from them.", "Start with a k0 or field-stress stage.");
        }
    }

    protected override BoundaryBlock Build(Surroundings surroundings, Contact[] contacts)
    {
        contacts = [.. contacts.Where(contact => contact.Side is not null)];
        return new FarFieldBlock(
            surroundings.Ground, Line.Segments[0].Nodes.Length, [.. contacts.Select(contact => new FarElement([.. SeatsOf([contact])], StiffnessOf(contact, surroundings)))]);
    }

    private Point RayTo(Point at) => new(double.IsNaN(poleX) ? 0 : at.X - poleX, double.IsNaN(poleY) ? 0 : at.Y - poleY);

    // Slots run along the edge for the displacement, then for each mode.
    private double[] StiffnessOf(Contact contact, Surroundings surroundings)
    {
        int n = contact.Segment.Nodes.Length, size = 6 * n;
        double[] matrix = new double[size * size];
        var strains = new Voigt[size];
        foreach ((LinePoint point, double length) in contact.Segment.Quadrature(n + 1, Analysis.PlaneStrain))
        {
            Stiffness elasticity = surroundings.ElasticityAt(contact.Side!.Value, point.At);
            Point ray = RayTo(point.At), turn = new(double.IsNaN(poleX) ? 0 : point.Tangent.X, double.IsNaN(poleY) ? 0 : point.Tangent.Y);
            foreach ((double at, double weight) in IntegrationRule.Line(5))
            {
                double s = (1 + at) / 2, radius = point.At.X + (((1 / s) - 1) * ray.X);
                Point byS = -1 / (s * s) * ray, byLength = point.Tangent + (((1 / s) - 1) * turn);
                double jacobian = byS.Cross(byLength), volume = Math.Abs(jacobian) * length * weight / 2 * (IsAxisymmetric ? 2 * Math.PI * radius : 1);
                double[] decay = [s, s * (1 - s), s * (1 - s) * (1 - (2 * s))], rate = [1, 1 - (2 * s), 1 - (6 * s * (1 - s))];
                for (int slot = 0; slot < 3 * n; slot++)
                {
                    (int term, int a) = Math.DivRem(slot, n);
                    Point gradient = 1 / jacobian * ((decay[term] * point.Slope[a] * byS.Left) - (rate[term] * point.Shape[a] * byLength.Left));
                    strains[2 * slot] = new Voigt(gradient.X, 0, IsAxisymmetric ? decay[term] * point.Shape[a] / radius : 0, gradient.Y);
                    strains[(2 * slot) + 1] = new Voigt(0, gradient.Y, 0, gradient.X);
                }

                for (int column = 0; column < size; column++)
                {
                    Voigt stress = volume * (elasticity * strains[column]);
                    for (int row = 0; row <= column; row++)
                    {
                        matrix[(column * size) + row] = matrix[(row * size) + column] += stress.Dot(strains[row]);
                    }
                }
            }
        }

        return matrix;
    }
}
