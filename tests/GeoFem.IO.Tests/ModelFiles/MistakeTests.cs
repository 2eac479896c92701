using CsCheck;
using GeoFem.Engine;

namespace GeoFem.IO.Tests.ModelFiles;

public sealed class MistakeTests
{
    [Theory]
    [InlineData("{model: elastic, E: 1, nu: 0, unit_wieght: 20}", 2, "Did you mean 'unit_weight'?")]
    [InlineData("{model: elastic, E: 1, mu: 0}", 2, "Did you mean 'nu'?")]
    [InlineData("{model: elastic, E: 1, nu: 0, phi: 20}", 2, "The elastic model has no parameter 'phi'")]
    [InlineData("{model: elastik, E: 1}", 2, "Did you mean 'elastic'?")]
    [InlineData("{modle: elastic, E: 1}", 2, "Did you mean 'model'?")]
    [InlineData("{E: 1}", 2, "'model' is missing")]
    [InlineData("{model: elastic, E: 1, nu: 0,3}", 2, "'0,3' has a comma")]
    [InlineData("{model: elastic, E: 10,000,000, nu: 0}", 2, "has a comma")]
    [InlineData("\n    model: elastic\n    E: 1\n    nu: 0,3", 5, "'0,3' has a comma")]
    [InlineData("{model: elastic, E:1e5, nu: 0}", 2, "no space after the colon")]
    [InlineData("{model:elastic, E: 1e5, nu: 0}", 2, "no space after the colon")]
    [InlineData("\n    model: elastic\n    E:1e5\n    nu: 0", 4, "no space after the colon")]
    [InlineData("\n    E:1e5\n    model: elastic\n    nu: 0", 3, "no space after the colon")]
    [InlineData("\n    model: elastic\n    nu: 0\n    E:1e5", 5, "no space after the colon")]
    [InlineData("\n    model: elastic\n\tE: 1\n    nu: 0", 4, "indented with a tab")]
    [InlineData("\n\tmodel: elastic\n\tE: 1\n\tnu: 0", 3, "indented with a tab")]
    [InlineData("\n    model: elastic\n    E: 1\n    \tnu: 0", 5, "indented with a tab")]
    [InlineData("{model: elastic, E: 1, nu: 0, E: 2}", 2, "'E' is repeated")]
    [InlineData("{model: elastic, E: 1, nu: 0,\n    NU: 0}", 3, "also on line 2, in another letter case")]
    [InlineData("{model: elastic, E: 100 MPa, nu: 0}", 2, "has a unit")]
    [InlineData("{model: elastic, E: 1e5kPa, nu: 0}", 2, "has a unit")]
    [InlineData("{model: elastic, E: 100 000, nu: 0}", 2, "separator")]
    [InlineData("{model: elastic, E: 0x10, nu: 0}", 2, "not a number")]
    [InlineData("{model: elastic, E: .nan, nu: 0}", 2, "not a finite number")]
    [InlineData("{model: elastic, E: -Infinity, nu: 0}", 2, "not a finite number")]
    [InlineData("{model: elastic, E: 1e999, nu: 0}", 2, "not a finite number")]
    [InlineData("{model: elastic, E: , nu: 0}", 2, "The value is missing")]
    [InlineData("{model: elastic, E: {value: 1, per_depth: 2}, nu: 0}", 2, "'at_y' is missing")]
    [InlineData("{model: elastic, E: 1, nu: 0, drainage: Undrained}", 2, "not provided in this version")]
    [InlineData("{<<: *sand}", 2, "has no complete anchor")]
    [InlineData("&clay {<<: *clay}", 2, "has no complete anchor")]
    [InlineData("{<<: 3, model: elastic, E: 1, nu: 0}", 2, "not a map")]
    [InlineData("{model: elastic, E: 1, nu: 0", 2, "opened on line 2 is not closed")]
    public void A_mistake_in_a_material_is_named_once(string material, int line, string message) =>
        A_mistake_is_named_once($"materials:\n  clay: {material}", line, message);

    [Theory]
    [InlineData("type: seepage, heads: {a: 1}", "'seepage' is not provided in this version")]
    [InlineData("modes: 3", "modal stages, which are not provided in this version")]
    [InlineData("stress: {xx: 1}", "belongs to a field-stress stage, and this is a static stage")]
    [InlineData("type: k0, exclude: a", "belongs to a strength-reduction stage, and this is a k0 stage")]
    [InlineData("type: field_stress, stress: {xx: 1}", "Did you mean 'field-stress'?")]
    [InlineData("steps: 2.5", "not a whole number")]
    [InlineData("steps: 1e12", "too large")]
    [InlineData("reset_displacements: maybe", "true, false")]
    [InlineData("release: 0.5", "nothing to release")]
    [InlineData("water: {unit_weight: 10}", "'level' is missing")]
    [InlineData("loads: {a: {line: top, pressure: [1, 2, 3, 4]}}", "[start, middle, end]")]
    [InlineData("loads: {a: {at: [0, 0], force: [0, 1], shear: 1}}", "'shear' does not go with 'force'")]
    [InlineData("loads: {a: {line: top, pressure: 1, history: []}}", "a list of [time, factor]")]
    [InlineData("loads: {a: {line: top}}", "None of pressure, traction, force")]
    [InlineData("loads: {a: {pressure: 1}}", "'line' is missing")]
    [InlineData("loads: {a: {line: top, pressure: 1, traction: [0, 1]}}", "both given")]
    [InlineData("loads: {a: {line: top, at: [0, 0], force: [0, 1]}}", "'line' does not go with 'force'")]
    [InlineData("loads: {a, b: null}", "The value is missing")]
    [InlineData("displacements: {top: {y: -0,05}}", "'-0,05' has a comma")]
    [InlineData("activate: {a: 1}", "a name or a list of names")]
    public void A_mistake_in_a_stage_is_named_once(string stage, string message) => A_mistake_is_named_once($"stages:\n- {{{stage}}}", 2, message);

    [Theory]
    [InlineData("format: 2\nnew_key: 1", 1, "newer version")]
    [InlineData("colour: red", 1, "Use one of format, title")]
    [InlineData("title: a\n---", 2, "several documents")]
    [InlineData("title: Cut: phase 2", 1, "quote text that holds ': '")]
    [InlineData("title: \"open", 1, "Quoted text is not closed")]
    [InlineData("```yaml", 1, "Markdown fence")]
    [InlineData("title: a\n// the ground", 2, "Start it with #")]
    [InlineData("// exported\n{\n  \"title\": \"a\",", 1, "Start it with #")]
    [InlineData("title: !include a", 1, "The tag '!include'")]
    [InlineData("mesh: {file: absent.msh}", 1, "'absent.msh' does not exist")]
    [InlineData("mesh: {refine: [{at: [0, 0]}]}", 1, "'size' is missing")]
    [InlineData("supports:", 1, "{} for no supports")]
    [InlineData("supports: {left: [z]}", 1, "Use one of x, y, xy")]
    [InlineData("supports: {left: x, y}", 1, "The value is missing")]
    [InlineData("water: {level: [0, 1]}", 1, "without brackets of their own")]
    [InlineData("probes: {a: [0,5, 1]}", 1, "write decimals with a point")]
    [InlineData("probes:\n  a: [0, 1]\n  A: [0, 2]", 3, "differs only in letter case")]
    [InlineData("probes: {[0, 1]: a}", 1, "where a key belongs")]
    [InlineData("lines: {a: []}", 1, "a list of points")]
    [InlineData("lines: {a: [{arc_to: [0, 1], via: [1, 1]}, [0, 0]]}", 1, "starts with an arc")]
    [InlineData("regions: {a: {material: b, grading: [1, 2]}}", 1, "without 'divisions'")]
    [InlineData("regions: {a: {material: b, rectangle: [0, 0, 1, 1]}}", 1, "two opposite corners")]
    [InlineData("regions: {a: {material: b, rectangle: [[0, 0], [1, 0], [1, 1]]}}", 1, "two opposite corners")]
    [InlineData("regions: {a: {material: b, circle: {center: [0, 0], radius: 1}}}", 1, "Did you mean 'centre'?")]
    [InlineData("regions: {a: {material: b, holes: [{}]}}", 1, "None of polygon, rectangle, circle")]
    [InlineData("stages: {name: a}", 1, "a list of stages")]
    public void A_mistake_is_named_once(string text, int line, string message)
    {
        ModelProblem problem = Assert.Single(Samples.Problems(Samples.With(text)));
        Assert.True(problem.ToString().Contains(message) && problem is { File: "model.yaml" } && problem.Line == line, problem.ToString());
    }

    [Fact]
    public void All_mistakes_are_found_in_one_pass_and_listed_in_file_order()
    {
        var problems = Samples.Problems(Samples.With("stages: [{}, {steps: many}]\nmesh: {size: 1 m}\nanalysis: 3d\nprobes: {a: [0, x]}"));
        Assert.Equal(["1 stages.1.steps", "2 mesh.size", "3 analysis", "4 probes.a.1"], problems.Select(problem => $"{problem.Line} {string.Join('.', problem.Path)}"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("# nothing yet\n\n")]
    [InlineData("---\n")]
    public void An_empty_file_is_called_so(string text) => Assert.Contains("is empty", Assert.Single(Samples.Problems(text)).Cause);

    [Fact]
    public void The_limits_hold()
    {
        string aliases = string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        Assert.Contains("aliases expanded", Samples.Problems($"a0: &a0 1\n{aliases}")[0].Cause);
        Assert.Contains("nested", Samples.Problems(new string('[', 100_000))[0].Cause);
        Assert.Contains("larger than", Samples.Problems(new string(' ', InputText.SizeLimit + 1))[0].Cause);
        Assert.Contains("stopped after", Samples.Problems(string.Concat(Enumerable.Range(0, 500).Select(i => $"key{i}: 1\n")))[^1].Cause);
    }

    [Fact]
    public void A_damaged_model_is_read_or_refused_with_a_place()
    {
        string[] pieces = [.. "{}[],:-#&*!|>?'\"\\%@\t\n 0e.\uD800\u2028".Select(letter => $"{letter}"), "", "null", "<<: ", "*clay", "---\n", "...\n", "\"\\U", "[]", "{}", "\n- "];
        var random = new PCG(1, 2024);
        for (int trial = 0; trial < 3000; trial++)
        {
            string text = Samples.Full;
            for (uint edits = 1 + random.Next(3); edits > 0; edits--)
            {
                int at = (int)random.Next((uint)text.Length - 8);
                text = text.Remove(at, (int)random.Next(8)).Insert(at, pieces[random.Next((uint)pieces.Length)]);
            }

            if (Record.Exception(() => ModelFile.Parse(text)) is { } error)
            {
                Assert.True(error is ModelException refusal && refusal.Problems.All(problem => problem is { File: not null, Line: > 0, Remedy: not "" }), $"{error}\n{text}");
            }
        }
    }
}
