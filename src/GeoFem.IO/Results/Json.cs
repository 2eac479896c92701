using System.Text.Encodings.Web;
using System.Text.Json;

namespace GeoFem.IO;

/// <summary>The JSON that the product writes: indented, readable in any script, and never holding NaN.</summary>
internal static class Json
{
    public static void Write(Stream stream, Action<Utf8JsonWriter> write, bool indented = true)
    {
        var options = new JsonWriterOptions { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            write(json);
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes a number, or null for one that is absent or not finite.</summary>
    public static void WriteFinite(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is double number && double.IsFinite(number))
        {
            // Adding zero turns a negative zero into a plain one.
            json.WriteNumber(name, number + 0.0);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    /// <summary>Writes an object of numbers.</summary>
    public static void WriteFinites(this Utf8JsonWriter json, string name, string[] keys, double[] values)
    {
        json.WriteStartObject(name);
        for (int i = 0; i < values.Length; i++)
        {
            json.WriteFinite(keys[i], values[i]);
        }

        json.WriteEndObject();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes a list with one object for each item.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray();
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
