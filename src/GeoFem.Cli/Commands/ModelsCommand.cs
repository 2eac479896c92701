using System.CommandLine;
using System.Text.Json;
using GeoFem.Engine;
using GeoFem.IO;
using GeoFem.Materials;

namespace GeoFem.Cli;

/// <summary><c>geofem models</c>.</summary>
internal static class ModelsCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("NAME") { Description = "One material model; all of them unless given.", Arity = ArgumentArity.ZeroOrOne };
        Option<bool> json = Arguments.Json(), markdown = ParameterListing.MarkdownOption();
        var command = new Command("models", "List the material models and their parameters.") { name, json, markdown, UserLaws.Option() };
        command.SetAction(parsed =>
        {
            Arguments.RequireOneFormat(parsed.GetValue(json), parsed.GetValue(markdown));
            IReadOnlyList<MaterialModel> models = [.. MaterialCatalog.BuiltIn, .. UserLaws.Of(parsed)];
            if (parsed.GetValue(name) is { } wanted)
            {
                models = [models[Arguments.Choice("NAME", wanted, [.. models.Select(model => model.Name)])]];
            }

            if (parsed.GetValue(json))
            {
                terminal.ShowJson(writer => writer.WriteObjects(models, model => WriteModel(writer, model)));
                return;
            }

            IEnumerable<Parameter> common = new Material("", models[0], new Dictionary<string, ParameterValue>()).Properties.Select(property => property.Parameter);
            if (parsed.GetValue(markdown))
            {
                WriteMarkdown(terminal, models, common);
                return;
            }

            foreach (MaterialModel model in models)
            {
                terminal.Say($"{model.Name}: {model.Summary}");
                terminal.Say($"Source: {model.Source}");
                terminal.Show(ParameterListing.TableOf(model.Parameters));
                terminal.Say();
            }

            terminal.Say("Every material also takes:");
            terminal.Show(ParameterListing.TableOf(common));
        });
        return command;
    }

    private static void WriteMarkdown(Terminal terminal, IReadOnlyList<MaterialModel> models, IEnumerable<Parameter> common)
    {
        ParameterListing.WriteMarkdown(terminal, "Every material", "These go beside the parameters of any model.", common);
        foreach (MaterialModel model in models)
        {
            terminal.Say();
            ParameterListing.WriteMarkdown(terminal, model.Name, $"{model.Summary} Source: {model.Source}.", model.Parameters);
        }
    }

    private static void WriteModel(Utf8JsonWriter json, MaterialModel model)
    {
        json.WriteString("name", model.Name);
        json.WriteString("summary", model.Summary);
        json.WriteString("source", model.Source);
        ParameterListing.WriteJson(json, "parameters", model.Parameters);
    }
}
