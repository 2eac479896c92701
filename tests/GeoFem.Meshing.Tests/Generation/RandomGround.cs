using static GeoFem.Meshing.Tests.Sketch;

namespace GeoFem.Meshing.Tests;

/// <summary>Seeded geometries that are awkward in the ways real ones are.</summary>
internal static class RandomGround
{
    /// <summary>Layers between wavy surfaces, which pinch out and have tails of no thickness; with the area of each.</summary>
    public static (MeshRequest Request, double[] Areas) Layers(int seed)
    {
        var random = new Random(seed);
        double[] x = [0, .. Enumerable.Range(0, random.Next(1, 7)).Select(k => Math.Round(7 * (k + 0.2 + (0.7 * random.NextDouble())), 2)), 50];
        double[] below = new double[x.Length];
        (List<RegionRequest> regions, List<double> areas) = ([], []);
        for (int layer = 0, count = random.Next(1, 6); layer < count; layer++)
        {
            int thickest = random.Next(x.Length);
            double[] above = [.. below.Select((y, k) => Math.Round(y + (layer > 0 && k != thickest && random.Next(3) == 0 ? 0 : 0.3 + (4 * random.NextDouble())), 2))];
            Vertex[] ring = [.. x.Zip(below, (a, b) => new Vertex(a, b)), .. x.Zip(above, (a, b) => new Vertex(a, b)).Reverse()];
            regions.Add(new RegionRequest($"layer{layer}", new Polygon(random.Next(2) == 0 ? ring : [.. ring.Reverse()])));
            areas.Add(Enumerable.Range(1, x.Length - 1).Sum(k => (x[k] - x[k - 1]) * (above[k] + above[k - 1] - below[k] - below[k - 1]) / 2));
            below = above;
        }

        return (Request(1 + (2 * random.NextDouble()), [.. regions]), [.. areas]);
    }

    /// <summary>Circles in a 20 by 20 square, each tangent inside the last until its numbers were rounded.</summary>
    public static MeshRequest NestedCircles(int seed)
    {
        var random = new Random(seed);
        List<RegionRequest> regions = [Box("ground", 0, 0, 20, 20)];
        (Point centre, double radius, int decimals) = (new Point(10, 10), 8, random.Next(2, 7));
        for (int k = 0; k < 4; k++)
        {
            regions.Add(Disc($"c{k}", Math.Round(centre.X, decimals), Math.Round(centre.Y, decimals), Math.Round(radius, decimals)));
            double next = radius * (0.4 + (0.55 * random.NextDouble()));
            (centre, radius) = (centre + new Point(radius - next, 0).Turned(7 * random.NextDouble()), next);
        }

        return Request(random.Next(1, 5), [.. regions]);
    }

    /// <summary>Shapes and lines over a 20 by 20 square. On a coarse lattice, they often touch, overlap and are tangent.</summary>
    public static MeshRequest Overlaps(int seed)
    {
        var random = new Random(seed);
        int decimals = random.Next(4) switch { 0 or 1 => 0, 2 => 2, _ => 12 };
        double Between(double low, double high) => Math.Round(low + ((high - low) * random.NextDouble()), decimals);
        List<RegionRequest> regions = [Box("ground", 0, 0, 20, 20)];
        for (int k = 0, count = random.Next(1, 6); k < count; k++)
        {
            // Each shape is smaller than the last, so none is wholly covered.
            double r = 6 - k, x = Between(r, 20 - r), y = Between(r, 20 - r);
            RegionRequest region = random.Next(3) switch
            {
                0 => Disc($"s{k}", x, y, r),
                1 => Box($"s{k}", x - r, y - r, x + r, y + Between(0, r)),
                _ => Outline($"s{k}", x - r, y - Between(1, r), x + r, y - Between(1, r), x + Between(-r, r), y + r),
            };
            regions.Add(random.Next(4) == 0 ? region with { Size = 0.5 + (3 * random.NextDouble()) } : region);
        }

        return Request(1 + (3 * random.NextDouble()), [.. regions]) with
        {
            Lines = [.. Enumerable.Range(0, random.Next(3)).Select(k => Line($"l{k}", Between(0, 9), Between(0, 20), Between(10, 20), Between(0, 20)))],
            Refinements = [.. Enumerable.Range(0, random.Next(2)).Select(_ => new Refinement(new(Between(0, 20), Between(0, 20)), 0.2))],
        };
    }
}
