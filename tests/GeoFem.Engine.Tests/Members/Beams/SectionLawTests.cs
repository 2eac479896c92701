using GeoFem.Materials;
using GeoFem.Meshing;
using static GeoFem.Engine.Frames;

namespace GeoFem.Engine;

public class SectionLawTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void ACurvedElementIsNotStrainedByARigidMotion(int nodes)
    {
        Point[] points = Arc(nodes);
        double[] strain = new double[3 * (nodes - 1)];
        new BeamElement(points).Strain([.. points.SelectMany(at => (double[])[1 - at.Y, 2 + at.X]), .. points.Select(_ => 1.0)], strain);
        Assert.InRange(strain.Max(Math.Abs), 0, 1e-12);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(5, false)]
    [InlineData(3, true)]
    public void ThePlasticReturnKeepsItsLimitsAndHasItsTangent(int nodes, bool isShell)
    {
        var element = new BeamElement(Arc(nodes), isShell);
        double[][] limits =
        [
            .. from node in Enumerable.Range(0, nodes)
               from side in (int[])[-1, 1]
               select element.RowAt(Resultant.Axial, node).Zip(element.RowAt(Resultant.Moment, node), (n, m) => (n / 50) + (side * m / 5)).ToArray(),
        ];
        var law = new PlasticSection(element.Rigidity(new BeamSection(1e4, 1e3, 1e4, 0.2), 1), limits);
        foreach (double[] stress in Trials(law, element.StressCount, isShell ? 1 : 0.03))
        {
            Assert.InRange(limits.Max(row => Math.Abs(Vectors.Dot(row, stress))), 0, 1 + 1e-8);
        }
    }

    [Fact]
    public void LayersHaveTheirTangentAsTheyCrackAndCrush()
    {
        Member member = BeamOn("beam", ("section", "layered"), ("concrete", Rows([-0.2, 0.3, 1])), ("bars", Rows([-0.15, 0.004])), ("Ec", 3e7), ("fc", 3e4), ("ft", 3e3), ("Es", 2e8), ("fy", 4e5));
        var layers = new Layers(new MemberSettings(member, Cantilever(member), member.Parameters), 1);
        var element = new BeamElement(Arc(3));
        var law = new LayeredSection(element.Rigidity(new BeamSection(layers.Elastic.Axial, layers.Elastic.Bending, 1e6), 1), element, layers);
        foreach (double[] stress in Trials(law, element.StressCount, 0.004))
        {
            Assert.InRange(stress[0], -16600, 3100);
        }
    }

    private static Point[] Arc(int nodes) => [.. Enumerable.Range(0, nodes).Select(node => new Point(3, 0).Turned(0.4 * node / (nodes - 1)))];

    // The stresses of random strains, each held against finite differences and found to allocate nothing.
    private static List<double[]> Trials(SectionLaw law, int size, double scale)
    {
        var random = new Random(1);
        List<double[]> stresses = [];
        for (int trial = 0; trial < 60; trial++)
        {
            double[] strain = [.. Enumerable.Range(0, size).Select(_ => scale * ((2 * random.NextDouble()) - 1))], step = [.. strain.Select(_ => 1e-7 * scale * random.NextDouble())];
            double[] stress = new double[size], beyond = new double[size], tangent = [.. law.Rigidity], history = new double[law.HistorySize];
            _ = law.Update([.. strain.Zip(step, (a, b) => a + b)], beyond, new double[law.HistorySize], [.. tangent]);
            long before = GC.GetAllocatedBytesForCurrentThread();
            StressStatus status = law.Update(strain, stress, history, tangent);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            Assert.NotEqual(StressStatus.Failed, status);
            double elastic = Enumerable.Range(0, size).Max(i => Math.Abs(Vectors.Dot(step, law.Rigidity.AsSpan(i * size))));
            Assert.All(Enumerable.Range(0, size), i => Assert.Equal(beyond[i] - stress[i], Vectors.Dot(step, tangent.AsSpan(i * size)), 1e-4 * elastic));
            stresses.Add(stress);
        }

        return stresses;
    }
}
