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
        Option<bool> json = Arguments.Json(), markdown = Arguments.Flag("--markdown", "Print the tables in Markdown, as the manual has them.");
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
                terminal.Show(TableOf(model.Parameters));
                terminal.Say();
            }

            terminal.Say("Every material also takes:");
            terminal.Show(TableOf(common));
        });
        return command;
    }

    private static void WriteMarkdown(Terminal terminal, IReadOnlyList<MaterialModel> models, IEnumerable<Parameter> common)
    {
        void Part(string heading, string text, IEnumerable<Parameter> parameters)
        {
            Array.ForEach([$"### {heading}", "", text, ""], terminal.Say);
            TableOf(parameters, "`").WriteMarkdown(terminal.Output);
        }

        Part("Every material", "These go beside the parameters of any model.", common);
        foreach (MaterialModel model in models)
        {
            terminal.Say();
            Part(model.Name, $"{model.Summary} Source: {model.Source}.", model.Parameters);
        }
    }

    private static TextTable TableOf(IEnumerable<Parameter> parameters, string quote = "")
    {
        var table = new TextTable("parameter", "unit", "allowed", "default", "meaning");
        foreach (Parameter parameter in parameters)
        {
            string allowed = parameter.Kind switch
            {
                ParameterKind.Choice => string.Join(", ", parameter.Choices),
                ParameterKind.Table => $"rows of [{string.Join(", ", parameter.Columns)}]",
                _ => parameter.Bounds.ToString(),
            };
            string absent = parameter switch
            {
                { Choices: [var first, ..] } => first,
                { Default: double value } => Figures.Significant(value, 6),
                _ => parameter.IsRequired ? "required" : "optional",
            };
            table.Add(quote + parameter.Name + quote, parameter.Unit, allowed, absent, parameter.Meaning);
        }

        return table;
    }

    private static void WriteModel(Utf8JsonWriter json, MaterialModel model)
    {
        json.WriteString("name", model.Name);
        json.WriteString("summary", model.Summary);
        json.WriteString("source", model.Source);
        json.WritePropertyName("parameters");
        json.WriteObjects(model.Parameters, parameter =>
        {
            json.WriteString("name", parameter.Name);
            json.WriteString("unit", parameter.Unit);
            json.WriteString("meaning", parameter.Meaning);
            json.WriteBoolean("required", parameter.IsRequired);
            switch (parameter.Kind)
            {
                case ParameterKind.Choice:
                    json.WriteString("default", parameter.Choices[0]);
                    json.WriteStrings("choices", parameter.Choices);
                    break;
                case ParameterKind.Table:
                    json.WriteStrings("columns", parameter.Columns);
                    break;
                default:
                    json.WriteFinite("default", parameter.Default);
                    json.WriteStartObject("bounds");
                    json.WriteFinite("lower", parameter.Bounds.Lower);
                    json.WriteFinite("upper", parameter.Bounds.Upper);
                    json.WriteBoolean("includes_lower", parameter.Bounds.IncludesLower && double.IsFinite(parameter.Bounds.Lower));
                    json.WriteBoolean("includes_upper", parameter.Bounds.IncludesUpper && double.IsFinite(parameter.Bounds.Upper));
                    json.WriteEndObject();
                    break;
            }
        });
    }
}
