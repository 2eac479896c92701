using System.Text.Json.Nodes;
using System.Xml.Linq;
using GeoFem.IO;

namespace GeoFem.Cli;

public sealed class LabCommandTests : IDisposable
{
    private const string Soil = "{model: mohr-coulomb, E: 20000, nu: 0.25, c: 0, phi: 30}";

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Path.Join(TestPaths.Repository, "examples", "lab"), "*.yaml").Select(Path.GetFileName)];

    [Theory, MemberData(nameof(Examples))]
    public void An_example_writes_a_table_and_plots_for_each_test(string name)
    {
        Outcome outcome = Outcome.Of("lab", Path.Join(TestPaths.Repository, "examples", "lab", name), "--out", folder.Root, "--json").Expect(0);
        Assert.Equal(outcome.Output, File.ReadAllText(folder["summary.json"]));
        Assert.Equal(1, (int)outcome.Json["format"]);
        foreach (JsonNode stage in outcome.Json["stages"].AsArray())
        {
            string[][] rows = [.. File.ReadLines(folder[(string)stage["table"]]).Select(line => line.Split(','))];
            Assert.Equal(stage["final"].AsObject().Select(entry => entry.Key), rows[0][2..]);
            Assert.Equal(stage["final"]["q"].ToJsonString(), rows.Last(row => row[0] == (string)stage["name"])[Array.IndexOf(rows[0], "q")]);
            XElement[] drawn = [.. XDocument.Load(folder[(string)stage["plots"]]).Descendants()];
            Assert.Contains(drawn, element => element.Name.LocalName == "polyline");
            Assert.Distinct(drawn.Attributes("id").Select(id => id.Value));
        }
    }

    [Theory]
    [InlineData("initial: {vertical_stress: 80}, type: oedometer, axial_stress: 104", "final.axial_strain", 0.001)]
    [InlineData("initial: {vertical_stress: 80}, type: creep, duration: 5, spacing: log", "final.sxx", -40)]
    [InlineData("initial: {pressure: 100}, type: relaxation, duration: 5", "final.time", 5)]
    [InlineData("type: isotropic, pressure: 40", "final.volume_strain", 0.003)]
    [InlineData("initial: {pressure: 100}, type: simple-shear, shear_stress: 8, cycles: 2, duration: 3", "min.gxy", -0.001)]
    [InlineData("initial: {pressure: 100}, type: triaxial, deviator: 20, cycles: 2, one_way: true", "min.deviator", 0)]
    [InlineData("initial: {pressure: 100}, type: triaxial, deviator: -30, drainage: undrained", "final.pore_pressure", -10)]
    [InlineData("initial: {pressure: 100}, type: simple-shear, shear_strain: 0.1, drainage: undrained", "peak.sxy", 50)]
    [InlineData("initial: {pressure: 100}, strain: {yy: -0.1}, stress: {xx: -50, zz: -50}", "final.q", 100)]
    [InlineData("initial: {pressure: 100}, strength_factor: 2, type: simple-shear, shear_strain: 0.2", "final.sxy", 27.7350098)]
    public void A_path_gives_its_closed_form(string test, string path, double expected)
    {
        JsonNode stage = Run(test).Expect(0).Json["stages"][0];
        Assert.Equal(expected, (double)path.Split('.').Aggregate(stage, (node, key) => node[key]), 1e-7 + (1e-6 * Math.Abs(expected)));
    }

    [Fact]
    public void A_stress_past_failure_ends_the_test_with_a_message()
    {
        Outcome outcome = Run("initial: {pressure: 100}, stages: [{name: load, type: triaxial, deviator: 250}, {type: creep, duration: 1}]").Expect(1);
        Assert.Matches("load: The specimen failed in step 40[01] of 500, at p = 166.667 and q = 200", outcome.Error);
        Assert.Equal("collapsed", (string)Assert.Single(outcome.Json["stages"].AsArray())["status"]);
    }

    [Theory]
    [InlineData("type: triaxal, axial_strain: 0.1", "test.yaml:4: tests.one.type: 'triaxal' is not a known test type. Did you mean 'triaxial'?")]
    [InlineData("type: triaxial, axial_strain: 5", "so 5% is 0.05")]
    [InlineData("type: triaxial", "None of axial_strain, deviator is given.")]
    [InlineData("type: triaxial, axial_strain: 0.1, pressure: 100", "A triaxial stage does not take 'pressure'.")]
    [InlineData("type: oedometer, axial_strain: 0.1, drainage: undrained", "pore pressure is undetermined")]
    [InlineData("type: creep", "'duration' is missing.")]
    [InlineData("type: creep, duration: 1, cycles: 2", "does not take 'cycles'")]
    [InlineData("strain: {yy: 0.1}, stress: {yy: 5}", "Both the strain and the stress yy")]
    [InlineData("strain: {yy: 0.1}, steps: 0", "steps = 0 is impossible.")]
    [InlineData("strain: {yy: 0.1}, steps: 1000000, cycles: 1000000", "steps in all")]
    [InlineData("strain: {yy: 0.1}, one_way: true", "no effect without cycles")]
    [InlineData("strain: {yy: 0.1}, material: clay", "'clay' is not a known material.")]
    [InlineData("strain: {yy: 0.1}, initial: {stress: {xx: 100, yy: 100, zz: 100}}", "outside the yield surface")]
    [InlineData("stages: [{name: a, strain: {yy: 0}}, {name: a, strain: {yy: 0}}]", "also used on line 4")]
    [InlineData("stages: []", "a list of stages")]
    [InlineData("initial: {pressure: 5}", "The stage does nothing.")]
    public void A_wrong_test_is_refused(string test, string reason) => Run(test).ExpectRefusal(reason);

    [Fact]
    public void A_material_that_varies_needs_a_place()
    {
        const string Clay = "{model: von-mises, E: 1e4, nu: 0.3, yield_stress: {profile: [[0, 20], [-10, 60]]}}", Test = "type: triaxial, axial_strain: 0.1";
        Run(Test, Clay).ExpectRefusal("varies with position");
        Assert.Equal(30, (double)Run($"{Test}, at: [0, -2.5]", Clay).Expect(0).Json["stages"][0]["final"]["q"], 1e-6);
        Run(Test, "{model: elastic, E: 1e4, nu: 0.5}").ExpectRefusal("test.yaml:2: materials.soil.nu: nu = 0.5 is impossible.");
    }

    [Fact]
    public void A_model_file_is_sent_to_run() => Outcome.Of("lab", folder.Add("model.yaml", Outcome.Column)).ExpectRefusal("Use 'geofem run'");

    [Fact]
    public void The_name_of_a_test_never_steers_a_path()
    {
        string file = folder.Add("test.yaml", $"materials: {{soil: {Soil}}}\ntests: {{'../<a> & b': {{type: isotropic, pressure: 5}}}}");
        Outcome.Of("lab", file, "--out", folder["out"]).Expect(0);
        Assert.Equal(["01-----a----b.csv", "01-----a----b.svg", "summary.json"], folder.List("out"));
        Assert.Contains("../<a> & b", XDocument.Load(folder["out/01-----a----b.svg"]).Root.Value);
    }

    public void Dispose() => folder.Dispose();

    private Outcome Run(string test, string material = Soil) =>
        Outcome.Of("lab", folder.Add("test.yaml", $"materials:\n  soil: {material}\ntests:\n  one: {{{test}}}\n"), "--json");
}
