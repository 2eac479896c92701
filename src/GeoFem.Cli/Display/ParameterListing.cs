using System.CommandLine;
using System.Text.Json;
using GeoFem.IO;
using GeoFem.Materials;

namespace GeoFem.Cli;

/// <summary>Declared parameters as a table, as a part of the manual, or as JSON.</summary>
internal static class ParameterListing
{
    public static Option<bool> MarkdownOption() => Arguments.Flag("--markdown", "Print the tables in Markdown, as the manual has them.");

    public static TextTable TableOf(IEnumerable<Parameter> parameters, string heading = "parameter", string quote = "")
    {
        var table = new TextTable(heading, "unit", "allowed", "default", "meaning");
        foreach (Parameter parameter in parameters)
        {
            string allowed = parameter.Kind switch
            {
                ParameterKind.Choice => string.Join(", ", parameter.Choices),
                ParameterKind.Table => $"rows of [{string.Join(", ", parameter.Columns)}]",
                ParameterKind.Name => "a name",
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

    public static void WriteMarkdown(Terminal terminal, string heading, string text, IEnumerable<Parameter> parameters)
    {
        Array.ForEach([$"### {heading}", "", text], terminal.Say);
        if (TableOf(parameters, quote: "`") is { Rows.Count: > 0 } table)
        {
            terminal.Say();
            table.WriteMarkdown(terminal.Output);
        }
    }

    public static void WriteJson(Utf8JsonWriter json, string key, IEnumerable<Parameter> parameters)
    {
        json.WritePropertyName(key);
        json.WriteObjects(parameters, parameter =>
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
                case ParameterKind.Number:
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
