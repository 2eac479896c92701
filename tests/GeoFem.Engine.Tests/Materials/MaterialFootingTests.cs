using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Every material model through the engine. The ground's weight gives the sample's pressure at 5 m depth.</summary>
public class MaterialFootingTests
{
    public static TheoryData<string> Samples => Sample.Keys(sample => sample.IsTypical);

    public static TheoryData<string> ReducibleSamples => Sample.Keys(sample => sample.IsTypical && sample.Bind().Law.Strength == StrengthRule.Reducible);

    [Theory, MemberData(nameof(Samples))]
    public void A_footing_is_pushed_into_ground_at_rest(string key)
    {
        Sample sample = Sample.Named(key);
        double settlement = 8 * ShearStrainOf(sample);
        var push = new StaticStage("push") { Displacements = new Dictionary<string, Movement> { ["footing"] = new(Y: -settlement) } };
        RunResult result = Run(sample, push);
        StageResult pushed = result["push"];
        double weight = 36 * sample.Pressure / 5, surcharge = 6 * Surcharge(sample), force = -pushed.Reactions["footing"].Fy;

        Assert.Equal(0, result["rest"].MaxDisplacement, 1e-6 * settlement);
        Assert.Equal(-settlement, pushed.Probes["centre"].Uy, 1e-6 * settlement);
        Assert.InRange(force, 0.1 * sample.Pressure, 100 * sample.Pressure);
        Assert.Equal(weight + surcharge + force, pushed.Reactions["bottom"].Fy, 2e-3 * weight);
    }

    [Theory, MemberData(nameof(ReducibleSamples))]
    public void Strength_reduction_fails_a_loaded_footing(string key)
    {
        Sample sample = Sample.Named(key);
        var load = new StaticStage("load") { Loads = new Dictionary<string, Load> { ["footing"] = new PressureLoad("footing", sample.Pressure) } };
        Assert.InRange(Run(sample, load, new StrengthReductionStage("safety"))["safety"].FactorOfSafety.Value, 1, 50);
    }

    private static double Surcharge(Sample sample) => sample.Pressure / 5;

    private static double ShearStrainOf(Sample sample)
    {
        BoundMaterial material = sample.Bind();
        double[] constants = new double[material.Law.ConstantCount], state = new double[material.Law.StateVariables.Count];
        Voigt stress = -sample.Pressure * Voigt.Identity;
        material.Prepare(0, 0, 1, constants);
        material.Law.Initialise(constants, stress, state);
        return sample.Pressure / material.Law.ElasticStiffness(constants, stress, state)[3, 3];
    }

    private static RunResult Run(Sample sample, params Stage[] stages)
    {
        var model = new Model
        {
            Mesh = new() { Element = ElementShape.Quad8 },
            Regions = [new("ground", "soil", new Rectangle(new(0, -6), new(6, 0))) { Divisions = new(6, 6) }],
            Lines = [new("footing", [new(0, 0), new(1, 0)])],
            Materials = [new("soil", sample.Model, sample.Values) { UnitWeight = sample.Pressure / 5 }],
            Probes = new Dictionary<string, Point> { ["centre"] = new(0, 0) },
            Stages = [new K0Stage("rest") { Loads = new Dictionary<string, Load> { ["surcharge"] = new PressureLoad("top", Surcharge(sample)) } }, .. stages],
        };
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        RunResult result = Simulation.Run(model, new RunOptions { Threads = 1 }, patience.Token);
        Assert.True(result.Completed, $"{result.Stages[^1].Stage.Name} is {result.Stages[^1].Status}: {result.Stages[^1].Message}");
        return result;
    }
}
