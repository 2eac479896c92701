namespace GeoFem;

/// <summary>Parts that a developer's machine may lack, but that continuous integration installs.</summary>
internal static class OptionalParts
{
    /// <summary>Skips the test if the part is absent, or fails it where GEOFEM_REQUIRE_OPTIONAL is 1.</summary>
    public static void Require(bool isPresent, string howToInstall)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("GEOFEM_REQUIRE_OPTIONAL") != "1", howToInstall);
        Assert.SkipUnless(isPresent, howToInstall);
    }
}
