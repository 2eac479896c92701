namespace GeoFem.Materials;

public class SoilRefusalTests
{
    [Theory]
    [InlineData("modified-cam-clay/clay", "kappa", 0.2, "kappa")]
    [InlineData("modified-cam-clay/clay", "lambda", null, "lambda")]
    [InlineData("modified-cam-clay/clay", "Cc", 0.4, "Cc")]
    [InlineData("modified-cam-clay/clay", "pc", 200.0, "ocr")]
    [InlineData("modified-cam-clay/clay", "G", 5000.0, "G")]
    [InlineData("modified-cam-clay/clay", "mu", 0.16, "mu")]
    [InlineData("modified-cam-clay/clay", "creep_time", 10.0, "creep_time")]
    [InlineData("modified-cam-clay/drop", "mu", 0.005, "mu")]
    [InlineData("modified-cam-clay/smooth", "M", 2.0, "M")]
    [InlineData("generalised-cam-clay/clay", "phi", 29.0, "phi")]
    [InlineData("hardening-soil/sand", "psi", 40.0, "psi")]
    [InlineData("hardening-soil/sand", "Eur_ref", 2e4, "Eur_ref")]
    [InlineData("hardening-soil/sand", "Eoed_ref", 9e4, "Eoed_ref")]
    [InlineData("hardening-soil/sand", "Eoed_ref", 5e3, "E50_ref")]
    [InlineData("hardening-soil/sand", "K0_nc", 0.36, "K0_nc")]
    [InlineData("hardening-soil/sand", "G0_ref", 1e5, "gamma_07")]
    [InlineData("hardening-soil/small-strain", "G0_ref", 1e4, "G0_ref")]
    [InlineData("hardening-soil/small-strain", "ocr", 2.0, "pop")]
    [InlineData("double-hardening/dense", "kappa_star", 0.01, "kappa_star")]
    [InlineData("double-hardening/dense", "phi_cv", 45.0, "phi_cv")]
    [InlineData("duncan-chang/fill", "K_ur", 100.0, "K_ur")]
    [InlineData("duncan-chang/fill", "m", 0.5, "m")]
    [InlineData("duncan-chang/bulk", "nu", 0.3, "nu")]
    public void An_impossible_or_idle_parameter_is_named(string sample, string parameter, double? value, string blamed)
    {
        var changed = new Sample(Sample.Named(sample), "changed") { [parameter] = value is { } number ? (ParameterValue)number : null };
        Assert.Equal(blamed, Assert.Throws<ParameterException>(changed.Bind).Parameter);
    }
}
