using static GeoFem.Materials.TensorChecks;

namespace GeoFem.Materials;

public class CamClayTests
{
    [Theory]
    [InlineData("modified-cam-clay/clay"), InlineData("modified-cam-clay/normal"), InlineData("generalised-cam-clay/clay")]
    public void An_isotropic_start_has_pc_of_ocr_times_p_and_a_normal_one_lies_on_the_surface(string sample)
    {
        var over = new LawRig(new Sample(Sample.Named(sample), "over") { ["ocr"] = 3, ["c"] = 7 });
        Assert.Equal(240, over.Start(-80 * Voigt.Identity).State[CamClay.Tip], 1e-9);

        var normal = new LawRig(new Sample(over.Sample, "normal") { ["ocr"] = 1 });
        foreach (Voigt stress in new Voigt[] { new(-55, -100, -55, 0), new(-130, -100, -130, 0), new(-60, -100, -50, 12), new(-15, -100, -15, 0) })
        {
            Assert.Equal(0, normal.Excess(normal.Start(stress)), 1e-9);
        }
    }

    [Theory]
    [InlineData("modified-cam-clay/clay"), InlineData("modified-cam-clay/line"), InlineData("generalised-cam-clay/clay")]
    public void The_return_is_smooth_through_the_crown(string sample)
    {
        // Undrained shear from half of pc reaches the crown with no compaction at all.
        var rig = new LawRig(new Sample(Sample.Named(sample), "crown") { ["ocr"] = 2 });
        PointState start = rig.Start(-100 * Voigt.Identity), crown = rig.Update(new(start, new(0.05, -0.1, 0.05, 0), 0));
        Assert.Equal(120, crown.Stress.XX - crown.Stress.YY, 1e-9);
        foreach (double volume in new[] { -1e-8, -1e-12, -1e-16, 1e-16, 1e-12, 1e-8 })
        {
            PointState near = rig.Update(new(start, new Voigt(0.05, -0.1, 0.05, 0) + (volume * Voigt.Identity), 0));
            Within((near.Stress - crown.Stress).Size(), 1e-10 + (1e5 * Math.Abs(volume)), "Jump of stress", volume);
        }
    }

    [Fact]
    public void Both_lines_are_straight_in_void_ratio_against_the_logarithm_of_pressure()
    {
        var rig = new LawRig("modified-cam-clay/clay");
        PointState loaded = rig.Update(new(rig.Start(-100 * Voigt.Identity), -0.05 * Voigt.Identity, 0)), unloaded = rig.Update(new(loaded, 0.005 * Voigt.Identity, 0));
        Assert.Equal(1.4 - (0.025 * Math.Log(1.5)) - (0.18 * Math.Log(-loaded.Stress.XX / 150)), loaded.State[CamClay.VoidRatio], 1e-10);
        Assert.Equal(0.025 * Math.Log(loaded.Stress.XX / unloaded.Stress.XX), unloaded.State[CamClay.VoidRatio] - loaded.State[CamClay.VoidRatio], 1e-10);
    }

    [Theory]
    [InlineData("modified-cam-clay/creep"), InlineData("modified-cam-clay/line"), InlineData("generalised-cam-clay/creep")]
    public void Creep_has_an_answer_for_any_time_and_vanishes_with_it(string sample)
    {
        var rig = new LawRig(sample);
        foreach (Trial trial in rig.Trials(300))
        {
            PointState instant = rig.Update(trial with { Time = 0 });
            Within((rig.Update(trial with { Time = 1e-7 }).Stress - instant.Stress).Size(), 1e-6 * rig.ScaleOf(instant), "Creep in no time", trial);
            PointState late = rig.Update(trial with { Time = Math.Pow(10, rig.Between(0, 13)) });
            Within(rig.Excess(late), 1e-6 * rig.ScaleOf(late), "Outside the surface", trial);
        }
    }
}
