using System.Text.Json.Nodes;
using GeoFem.Engine;
using GeoFem.Materials;
using GeoFem.Sparse;

namespace GeoFem.Cli;

public sealed class ListCommandTests
{
    [Fact]
    public void Models_lists_every_declaration() => Assert.Equal(
        MaterialCatalog.BuiltIn.SelectMany(model => model.Parameters.Select(parameter => $"{model.Name}.{parameter.Name}")),
        Outcome.Of("models", "--json").Expect(0).Json.AsArray()
            .SelectMany(model => model["parameters"].AsArray().Select(parameter => $"{model["name"]}.{parameter["name"]}")));

    [Fact]
    public void One_model_shows_its_bounds_and_defaults()
    {
        JsonNode model = Assert.Single(Outcome.Of("models", "mohr-coulomb", "--json").Expect(0).Json.AsArray());

        Assert.Equal("""{"lower":0,"upper":null,"includes_lower":false,"includes_upper":false}""", model["parameters"].AsArray().Single(parameter => (string)parameter["name"] == "E")["bounds"].ToJsonString());
        Assert.Matches(@"\npsi +degrees +at least 0 and below 90 +0 ", Outcome.Of("models", "mohr-coulomb").Expect(0).Output);
    }

    [Fact]
    public void Members_lists_every_parameter_and_action()
    {
        static IEnumerable<string> Names(JsonNode type) => type["parameters"].AsArray().Concat(type["actions"].AsArray()).Select(parameter => $"{type["name"]}.{parameter["name"]}");

        Assert.Equal(
            MemberCatalog.All.SelectMany(type => type.Parameters.Concat(type.Actions).Select(parameter => $"{type.Name}.{parameter.Name}")),
            Outcome.Of("members", "--json").Expect(0).Json.AsArray().SelectMany(Names));
        Assert.StartsWith("### spring", Outcome.Of("members", "spring", "--markdown").Expect(0).Output, StringComparison.Ordinal);
        Outcome.Of("members", "sprung").ExpectRefusal("spring");
    }

    [Fact]
    public void Solvers_says_which_can_run()
    {
        Assert.Equal(
            SolverCatalog.All.Select(solver => (solver.Name, solver.Availability.IsAvailable)),
            Outcome.Of("solvers", "--json").Expect(0).Json.AsArray().Select(solver => ((string)solver["name"], (bool)solver["available"])));
        Assert.Matches(@"\ncsparse +yes ", Outcome.Of("solvers").Expect(0).Output);
    }

    [Fact]
    public void An_absent_solver_is_refused_with_how_to_install_it()
    {
        SolverInfo absent = SolverCatalog.All.FirstOrDefault(solver => !solver.Availability.IsAvailable);
        Assert.SkipWhen(absent is null, "Every solver is installed.");

        Outcome.Of("verify", "--solver", absent.Name).ExpectRefusal(absent.Availability.Detail);
    }
}
