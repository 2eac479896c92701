using System.Text;
using System.Text.Json;
using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary>Where a command writes. Spectre.Console is touched only when it is interactive, so a piped run never loads it.</summary>
/// <param name="Output">Results.</param>
/// <param name="Error">Errors and warnings.</param>
/// <param name="IsInteractive">Whether the output is a terminal that can be redrawn.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive = false)
{
    private int statusLength;

    /// <summary>Text from a model with its control characters blanked, so that it can neither break a line nor drive the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    public void Say(string line = "")
    {
        ShowStatus("");
        Output.WriteLine(Printable(line));
    }

    public void Complain(string line)
    {
        ShowStatus("");
        Error.WriteLine(Printable(line));
    }

    /// <summary>On a terminal, shows a short line that whatever is written next replaces.</summary>
    public void ShowStatus(string line)
    {
        if (IsInteractive && statusLength + line.Length > 0)
        {
            Output.Write($"\r{new string(' ', statusLength)}\r{Printable(line)}");
            statusLength = line.Length;
        }
    }

    public void Warn(ModelProblem warning) => Complain(warning.File is null
        ? $"warning: {warning}"
        : $"{warning.File}{(warning.Line is null ? "" : $":{warning.Line}")}: warning: {warning with { File = null }}");

    public void Show(TextTable table)
    {
        ShowStatus("");
        if (IsInteractive)
        {
            RichDisplay.Show(Output, table);
        }
        else
        {
            table.WritePlain(Output);
        }
    }

    public void ShowJson(Action<Utf8JsonWriter> write)
    {
        ShowStatus("");
        using var bytes = new MemoryStream();
        Json.Write(bytes, write);
        Output.Write(Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length));
    }
}
