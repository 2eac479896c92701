using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// The effective weight of the active ground above a point, with the line loads on it. A vertical from the point
/// crosses the borders of the regions; each top border adds the column of its material down to the point, and each
/// bottom border takes that column away, so the crossings need no sorting.
/// </summary>
internal sealed class Overburden
{
    private readonly WaterTable water;
    private readonly List<Crossing>[] strips;
    private readonly double left, stripWidth;

    public Overburden(Ground ground, Configuration configuration)
    {
        water = configuration.Water;
        strips = [.. Enumerable.Range(0, 1 + (ground.Borders.Length / 8)).Select(_ => new List<Crossing>())];
        (left, stripWidth) = (ground.Low.X, (ground.High.X - ground.Low.X) / strips.Length);
        foreach (Border border in ground.Borders.Where(border => ground.IsActive(border.Side.Element, configuration.Active)))
        {
            Add(ground, border.Side, configuration.Materials[ground.RegionOf[border.Side.Element]], null);
        }

        foreach (PlacedLoad load in configuration.Loads)
        {
            if (load.Load is LineLoad spread)
            {
                var line = new LoadedLine(spread, ground.Model);
                Array.ForEach(load.Sides, side => Add(ground, side, null, (at, normal) => spread.LastFactor * line.TractionAt(at, normal)));
            }
        }
    }

    /// <summary>
    /// Whether the layers, the surface and the water are horizontal, any surcharge covers the whole surface, and the
    /// sides are held, so that a K0 state is in equilibrium.
    /// </summary>
    public static bool IsLevel(Ground ground, Configuration configuration, Func<int, Directions> heldAt)
    {
        HashSet<ElementSide> surface = [];
        double height = double.NaN;
        return configuration.Water.IsLevel && configuration.PseudoStatic == default && Array.TrueForAll(configuration.Released, part => part == 1)
            && configuration.Materials.Where((_, region) => configuration.Active[region]).All(IsLayered)
            && ground.Borders.Where(border => ground.IsActive(border.Side.Element, configuration.Active)).All(IsInBalance)
            && Array.TrueForAll(configuration.Loads, load => load.Load is LineLoad { FollowsLine: false } and not TractionLoad { X.IsZero: false } && surface.SetEquals(load.Sides));

        bool IsInBalance(Border border)
        {
            (Point from, Point to) = ground.EndsOf(border.Side);
            bool isHorizontal = Math.Abs(to.Y - from.Y) <= ground.Tolerance, isVertical = Math.Abs(to.X - from.X) <= ground.Tolerance;
            if (ground.IsActive(border.Across, configuration.Active))
            {
                return isHorizontal || configuration.Materials[ground.RegionOf[border.Side.Element]].Name == configuration.Materials[ground.RegionOf[border.Across]].Name;
            }

            if (!isVertical && to.X < from.X)
            {
                // Under a step in the surface the horizontal stress jumps, even if the face of the step is held.
                height = surface.Count == 0 ? from.Y : height;
                surface.Add(border.Side);
                return isHorizontal && Math.Abs(from.Y - height) <= ground.Tolerance;
            }

            Directions needed = isVertical ? Directions.X : isHorizontal ? Directions.Y : Directions.XY;
            return ground.OuterNodesOf(border.Side).All(node => (heldAt(node) & needed) == needed);
        }
    }

    /// <summary>Positive in compression.</summary>
    public double At(Point point)
    {
        double sum = 0;
        foreach (Crossing crossing in strips[StripOf(point.X)])
        {
            (Point from, Point to) = (crossing.From, crossing.To);
            if ((from.X <= point.X) == (to.X <= point.X))
            {
                continue;
            }

            // Sides run anticlockwise, so one with its element below it runs to the left.
            double slope = (to.Y - from.Y) / (to.X - from.X), height = from.Y + (slope * (point.X - from.X)), sign = to.X < from.X ? 1 : -1;
            sum += height <= point.Y ? 0
                : crossing.Traction is { } traction ? -traction(new Point(point.X, height), -1 / (to - from).Length * (to - from).Left).Y * Math.Sqrt(1 + (slope * slope))
                : sign * water.EffectiveColumn(crossing.Material!, point.X, point.Y, height);
        }

        return sum;
    }

    // Whether nothing that sets the stress varies sideways. Without a K0 of its own, any parameter may set it.
    private static bool IsLayered(Material material) =>
        (material.K0 is null ? material.Parameters.Values.OfType<Quantity>() : [material.K0]).Append(material.UnitWeight).Append(material.SaturatedWeight)
        .All(value => value is null or Uniform or DepthGradient or DepthProfile);

    private int StripOf(double x) => Math.Clamp((int)((x - left) / stripWidth), 0, strips.Length - 1);

    private void Add(Ground ground, ElementSide side, Material? material, Func<Point, Point, Point>? traction)
    {
        int[] nodes = ground.NodesOf(side);
        for (int i = 1; i < nodes.Length; i++)
        {
            var crossing = new Crossing(ground.Mesh.Points[nodes[i - 1]], ground.Mesh.Points[nodes[i]], material, traction);
            double low = Math.Min(crossing.From.X, crossing.To.X), high = Math.Max(crossing.From.X, crossing.To.X);
            for (int strip = StripOf(low); low < high && strip <= StripOf(high); strip++)
            {
                strips[strip].Add(crossing);
            }
        }
    }

    // A traction is a function of the place and the outward unit normal.
    private sealed record Crossing(Point From, Point To, Material? Material, Func<Point, Point, Point>? Traction);
}
