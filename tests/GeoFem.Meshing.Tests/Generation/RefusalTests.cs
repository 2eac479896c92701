using static GeoFem.Meshing.Tests.Sketch;

namespace GeoFem.Meshing.Tests;

public class RefusalTests
{
    private static readonly RegionRequest Ground = Box("ground", 0, 0, 10, 10);

    [Theory]
    [InlineData("crosses itself at [105, 5]", new double[] { 100, 0, 110, 10, 110, 0, 100, 10 })]
    [InlineData("crosses itself", new double[] { 0, 0, 10, 0, 10, 8, 3, 8, 3, 4, 6, 4, 6, 10, 0, 10 })]
    [InlineData("no area", new double[] { 0, 0, 5, 5, 10, 10 })]
    [InlineData("no area", new double[] { 1, 1, 1, 1, 1, 1 })]
    [InlineData("too few", new double[] { 1, 1 })]
    [InlineData("not finite", new double[] { 0, 0, 1, 0, double.NaN, 1 })]
    public void A_bad_polygon_is_refused(string cause, double[] corners)
    {
        MeshException error = Request(1, Outline("bad", corners)).Refusal();
        Assert.Contains(cause, error.Cause);
        Assert.Equal(["regions", "bad", "polygon"], error.Path);
    }

    [Fact]
    public void Each_refusal_points_to_its_key()
    {
        Assert.Equal(["regions"], Request(1).Refusal().Path);
        Assert.Equal(["mesh", "size"], Request(0, Ground).Refusal().Path);
        Assert.Equal(["regions", "c", "circle"], Request(1, Disc("c", 0, 0, -1)).Refusal().Path);
        Assert.Equal(["regions", "c", "circle"], Request(1, Disc("c", 5, 5, 1), Ground).Refusal().Path);
        Assert.Equal(["regions", "flat", "rectangle"], Request(1, Ground, Box("flat", 1, 1, 5, 1)).Refusal().Path);
        Assert.Equal(["regions", "ground", "holes"], Request(1, Ground with { Holes = [new Circle(new(20, 0), 1)] }).Refusal().Path);
        Assert.Equal(["regions", "ground", "element"], Request(1, Ground with { Element = ElementShape.Quad4 }).Refusal().Path);
        Assert.Equal(["regions", "ground", "grading"], Request(1, Ground with { Divisions = new(2, 2, -1) }).Refusal().Path);
        Assert.Equal(["regions", "film", "rectangle"], Request(1, Ground, Box("film", 0, 5, 10, 5.000002)).Refusal().Path);
        Assert.Equal(["mesh", "refine", "0"], (Request(1, Ground) with { Refinements = [new(new(5, 50), 0.1)] }).Refusal().Path);
        Assert.Equal(["lines", "air"], (Request(1, Ground) with { Lines = [Line("air", 0, 10, 5, 12)] }).Refusal().Path);
        Assert.Equal(["lines", "dot"], (Request(1, Ground) with { Lines = [Line("dot", 1, 1, 1, 1)] }).Refusal().Path);
        Assert.Equal(["lines", "ground"], (Request(1, Ground) with { Lines = [Line("ground", 1, 1, 2, 1)] }).Refusal().Path);
    }

    [Fact]
    public void Too_many_elements_are_refused_before_any_is_made()
    {
        Assert.Equal(["mesh", "size"], Request(1e-4, Ground).Refusal().Path);
        Assert.Equal(["mesh", "size"], Request(1e-300, Ground).Refusal().Path);
        Assert.Equal(["regions", "ground", "size"], Request(1, Ground with { Size = 1e-4 }).Refusal().Path);
        Assert.Equal(["regions", "ground", "divisions"], Request(1, Ground.Cut(int.MaxValue, 100000)).Refusal().Path);
        Assert.Equal(["lines", "l"], (Request(1, Ground) with { Lines = [Line("l", 0, 5, 10, 5) with { Size = 1e-7 }] }).Refusal().Path);
        Assert.Equal(["mesh", "refine", "0"], (Request(1, Ground) with { Refinements = [new(new(1, 1), 1e-30)] }).Refusal().Path);
    }
}
