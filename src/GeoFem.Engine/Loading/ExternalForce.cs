using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// The nodal forces of weight, water and loads, which the effective stress must balance.
/// </summary>
/// <remarks>
/// By the divergence theorem, the pore pressure inside the ground and the water pressing on its free boundary come
/// to a body force of minus the pressure gradient, plus the pressure on the supported boundary. That form is used,
/// since deep water then adds no quadrature error: a submerged slope is exactly a slope of buoyant weight.
/// </remarks>
internal sealed class ExternalForce(Ground ground, Configuration configuration, EquationSystem system)
{
    private readonly int[] unknownOf = system.Numbering.UnknownsOf(NodalField.Displacement);

    /// <summary>Limits everything to the elements of one region.</summary>
    public int? Region { get; init; }

    public bool WeighsMembers { get; init; } = true;

    /// <summary>Sets a vector to the body force: gravity with the water, if asked, and a pseudo-static acceleration.</summary>
    public void SetBodyForce(double[] force, bool withGravity, Acceleration acceleration)
    {
        WaterTable water = configuration.Water;
        double ax = acceleration.X, ay = acceleration.Y - (withGravity ? 1 : 0);
        BodyForce?[] byRegion = [.. configuration.Materials.Select(Of)];
        system.Assembler.Sum(force, (block, batch, workspace) =>
        {
            if (block is PartBlock part && WeighsMembers)
            {
                part.Weigh(batch, workspace, new Acceleration(ax, ay));
                return true;
            }

            if (block is not SolidBlock solid || byRegion[solid.Elements.Region] is not { } weight)
            {
                return false;
            }

            solid.Weigh(batch, workspace, weight);
            return true;
        });

        BodyForce? Of(Material material, int region)
        {
            if ((Region ?? region) != region || (water.IsDry && material.UnitWeight is Uniform { Value: 0 }))
            {
                return null;
            }

            return at =>
            {
                double weight = water.WeightOf(material, at);
                (double x, double y) = withGravity ? water.ThrustAt(at) : default;
                return (x + (weight * ax), y + (weight * ay));
            };
        }
    }

    /// <summary>Adds the pore pressure that supports carry. It acts on held unknowns alone, so it shows only in the reactions.</summary>
    public void AddWaterOnSupports(double[] force)
    {
        Dictionary<ElementSide, Directions> supported = [];
        foreach (Restraint support in configuration.Restraints.Where(restraint => restraint.Movement is null && !configuration.Water.IsDry))
        {
            foreach (ElementSide side in support.Line.Edges.SelectMany(edge => edge.ActiveSides(ground, configuration.Active)))
            {
                supported[side] = supported.GetValueOrDefault(side) | support.Directions;
            }
        }

        foreach ((ElementSide side, Directions held) in supported)
        {
            AddOnSide(force, side, (at, normal) =>
            {
                double pressure = configuration.Water.PressureAt(at);
                return new Point((held & Directions.X) == 0 ? 0 : pressure * normal.X, (held & Directions.Y) == 0 ? 0 : pressure * normal.Y);
            });
        }
    }

    public void AddLoad(double[] force, PlacedLoad placed, double factor)
    {
        factor *= placed.Load.LastFactor;
        if (placed.Load is LineLoad spread)
        {
            var line = new LoadedLine(spread, ground.Model);
            Array.ForEach(placed.Sides, side => AddOnSide(force, side, (at, normal) => factor * line.TractionAt(at, normal)));
            foreach (MemberSpan span in Region is null ? placed.Spans : [])
            {
                foreach ((LinePoint on, double area) in span.Segment.Quadrature(span.Segment.Nodes.Length + 1, ground.Model.Analysis))
                {
                    Point traction = factor * area * line.TractionAt(on.At, (span.IsReversed == placed.PushesLeft ? 1 : -1) * on.Tangent.Left);
                    Spread(force, span.Segment.Nodes, on.Shape, traction.X, traction.Y);
                }
            }
        }

        if (placed is { Load: PointLoad load, OnMember: { } onMember } && Region is null)
        {
            foreach ((int node, double share) in onMember.Shares)
            {
                Spread(force, [node], [share], factor * load.X, factor * load.Y);
                if (onMember.Turns)
                {
                    force[system.Numbering.UnknownsOf(NodalField.Rotation)[node]] += share * factor * load.Moment / ground.RotationArm;
                }
            }
        }

        if (placed is { Load: PointLoad point, Point: { } at } && IsIncluded(at.Element))
        {
            Span<double> shape = stackalloc double[ReferenceElement.MostNodes], unused = stackalloc double[ReferenceElement.MostNodes];
            ground.Mesh.ReferenceOf(at.Element).Evaluate(at.Local, shape, unused, unused);
            Spread(force, ground.Cuts?.LoadedNodes(at.Element, shape, ground, configuration.Active) ?? ground.Mesh.NodesOf(at.Element), shape, factor * point.X, factor * point.Y);
        }
    }

    private bool IsIncluded(int element) => (Region ?? ground.RegionOf[element]) == ground.RegionOf[element];

    // The traction is a function of the place and the outward unit normal.
    private void AddOnSide(double[] force, ElementSide side, Func<Point, Point, Point> traction)
    {
        if (!IsIncluded(side.Element))
        {
            return;
        }

        var map = new ElementMap(ground.Mesh, side.Element, stackalloc Point[ReferenceElement.MostNodes]);
        ReferenceElement reference = map.Reference;
        Point from = reference.Nodes[reference.Edge(side.Edge)[0]], to = reference.Nodes[reference.Edge(side.Edge)[^1]], along = to - from;
        Span<double> shape = stackalloc double[ReferenceElement.MostNodes], unused = stackalloc double[ReferenceElement.MostNodes];
        ReadOnlySpan<int> nodes = ground.Cuts?.LoadedNodes(side, ground.Mesh) ?? ground.Mesh.NodesOf(side.Element);
        foreach ((double t, double weight) in IntegrationRule.Line(reference.Order + 2))
        {
            Point local = from.Towards(to, (1 + t) / 2);
            (Point offset, Point dXi, Point dEta) = map.Evaluate(local);
            var at = new Point(map.Origin.X + offset.X, map.Origin.Y + offset.Y);
            double dx = (dXi.X * along.X) + (dEta.X * along.Y), dy = (dXi.Y * along.X) + (dEta.Y * along.Y), length = Math.Sqrt((dx * dx) + (dy * dy));
            double area = weight * length / 2 * (ground.Model.Analysis == Analysis.Axisymmetric ? 2 * Math.PI * at.X : 1);
            Point load = traction(at, new Point(dy / length, -dx / length));
            reference.Evaluate(local, shape, unused, unused);
            Spread(force, nodes, shape, area * load.X, area * load.Y);
        }
    }

    private void Spread(double[] force, ReadOnlySpan<int> nodes, ReadOnlySpan<double> shape, double x, double y)
    {
        for (int a = 0; a < nodes.Length; a++)
        {
            force[unknownOf[nodes[a]]] += shape[a] * x;
            force[unknownOf[nodes[a]] + 1] += shape[a] * y;
        }
    }
}
