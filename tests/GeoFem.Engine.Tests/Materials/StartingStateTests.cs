using GeoFem.Materials;
using static GeoFem.Engine.Sketch;

namespace GeoFem.Engine;

public sealed class StartingStateTests
{
    [Fact]
    public void An_overconsolidation_ratio_refers_to_the_stress_after_a_first_static_stage()
    {
        // With nu = 1/3, a swelling line keeps K0 = 0.5, so doubling the load would add kappa ln 2 / (1 + e0) of strain
        // from there. From the higher K0 of virgin loading the mean stress grows less, and the strain is a little smaller.
        const double Swelling = 10 * 0.02 * 0.693 / 2;

        Assert.InRange(Settlement(ocr: 3), 0.8 * Swelling, Swelling);
        Assert.InRange(Settlement(ocr: 1), 9 * Swelling, 10.5 * Swelling);

        static double Settlement(double ocr)
        {
            Dictionary<string, ParameterValue> values = Map<ParameterValue>(("lambda", 0.2), ("kappa", 0.02), ("M", 1.2), ("e0", 1), ("nu", 1.0 / 3), ("ocr", ocr));
            Model model = Column(new StaticStage("first") { Loads = Pressure("top", 100) }, new StaticStage("double") { Loads = Pressure("top", 200), ResetDisplacements = true });
            return (model with { Materials = [new("soil", MaterialCatalog.Named("modified-cam-clay"), values)] }).Run()["double"].MaxDisplacement;
        }
    }
}
