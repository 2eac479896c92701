namespace GeoFem.Materials;

public class RockRefusalTests
{
    private const string Absent = "absent";

    [Theory]
    [InlineData("hoek-brown/rock", "gsi", 50.0, "mb")]
    [InlineData("hoek-brown/rock", "D", 0.5, "D")]
    [InlineData("hoek-brown/rock", "s", Absent, "s")]
    [InlineData("hoek-brown/rock", "E", Absent, "E")]
    [InlineData("hoek-brown/rock", "rock_type", "carbonate", "mb")]
    [InlineData("hoek-brown/rock", "flow", "associated", "psi")]
    [InlineData("hoek-brown/rock", "m_dilation", 0.5, "m_dilation")]
    [InlineData("hoek-brown/rock", "extension_ratio", 0.8, "extension_ratio")]
    [InlineData("hoek-brown/rock", "mb_residual", 2.0, "mb_residual")]
    [InlineData("hoek-brown/rock", "gsi_residual", 20.0, "gsi_residual")]
    [InlineData("hoek-brown/rock", "tension_residual", 0.0, "tension")]
    [InlineData("hoek-brown/rock", "crack_shear_divisor", 5.0, "tension")]
    [InlineData("hoek-brown/rock", "E_intact", 1e7, "E_intact")]
    [InlineData("hoek-brown/rated", "mi", Absent, "mi")]
    [InlineData("hoek-brown/rated", "gsi", Absent, "gsi")]
    [InlineData("hoek-brown/rated", "a", 0.5, "a")]
    [InlineData("hoek-brown/rated", "modulus", "estimated", "E")]
    [InlineData("hoek-brown/table-3", "rock_quality", Absent, "rock_quality")]
    [InlineData("hoek-brown/elliptical", "m_dilation", 2.0, "m_dilation")]
    [InlineData("hoek-brown/cracking", "tension", 100.0, "tension")]
    [InlineData("hoek-brown/cracking", "elasticity", "unloading", "elasticity")]
    [InlineData("hoek-brown/associated", "section", "elliptical", "extension_ratio")]
    [InlineData("gsk/sand", "phi2", 45.0, "phi2")]
    [InlineData("gsk/sand", "sigma_t", 6.0, "sigma_t")]
    [InlineData("gsk/sand", "flow", "beta", "beta")]
    [InlineData("bolton/dense", "b", 15.0, "b")]
    [InlineData("bolton/associated", "beta", 1.0, "beta")]
    [InlineData("general-surface/power", "A4", -250.0, "A2")]
    [InlineData("general-surface/quadratic", "A4", 0.001, "A4")]
    [InlineData("general-surface/quadratic", "n", 0.5, "n")]
    [InlineData("general-surface/elliptic", "q_limit", Absent, "q_limit")]
    public void An_impossible_or_idle_parameter_is_named(string sample, string parameter, object value, string blamed)
    {
        var changed = new Sample(Sample.Named(sample), "changed") { [parameter] = value switch { Absent => null, double number => (ParameterValue)number, _ => (string)value } };
        Assert.Equal(blamed, Assert.Throws<ParameterException>(changed.Bind).Parameter);
    }
}
