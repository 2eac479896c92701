using System.Diagnostics;
using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>Writes the spans of a profile in the Trace Event format, which Perfetto opens.</summary>
internal static class TraceFile
{
    public static void Write(Stream stream, Profile profile) => Json.Write(stream, json =>
    {
        double microseconds = 1e6 / Stopwatch.Frequency;
        json.WriteStartObject();
        json.WriteString("displayTimeUnit", "ms");
        json.WritePropertyName("traceEvents");

        // A viewer nests spans correctly only if each comes before those that it encloses.
        json.WriteObjects(profile.Spans.OrderBy(span => span.Start).ThenByDescending(span => span.Ticks), span =>
        {
            json.WriteString("name", span.Name);
            json.WriteString("ph", "X");
            json.WriteNumber("pid", 1);
            json.WriteNumber("tid", 1);
            json.WriteFinite("ts", Math.Round(span.Start * microseconds, 3));
            json.WriteFinite("dur", Math.Round(span.Ticks * microseconds, 3));
            if (span.Work > 0)
            {
                json.WriteStartObject("args");
                json.WriteFinite("work", span.Work);
                json.WriteEndObject();
            }
        });
        json.WriteEndObject();
    }, indented: false);
}
