using System.Text.Json;
using GeoFem.Engine;

namespace GeoFem.IO;

/// <summary>Writes the extremes of members into summary.json.</summary>
internal static class MemberSummary
{
    public static void WriteStage(Utf8JsonWriter json, ReportedState stage) => Write(json, "members", [stage], isEnvelope: false);

    public static void WriteEnvelopes(Utf8JsonWriter json, IEnumerable<ReportedState> stages) => Write(json, "envelopes", stages, isEnvelope: true);

    private static void Write(Utf8JsonWriter json, string key, IEnumerable<ReportedState> stages, bool isEnvelope)
    {
        json.WriteStartObject(key);
        foreach (MemberHistory history in MemberHistory.Of(stages))
        {
            json.WriteStartObject(history.Member.Name);
            foreach ((string quantity, MemberValue min, MemberValue max) in history.Extremes())
            {
                json.WriteStartObject(quantity);
                json.WriteFinite("min", min.Value);
                json.WriteFinite("max", max.Value);
                if (!isEnvelope)
                {
                    MemberResult result = history.States[0].Result;
                    json.WriteFinite("start", MemberHistory.ValueAt(result, result.Stations[0], quantity));
                    json.WriteFinite("end", MemberHistory.ValueAt(result, result.Stations[^1], quantity));
                }

                WritePlace("min_at", min);
                WritePlace("max_at", max);
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();

        void WritePlace(string name, MemberValue value)
        {
            json.WriteStartObject(name);
            if (isEnvelope)
            {
                json.WriteString("stage", value.Stage);
            }

            json.WriteFinite("distance", value.Station.Distance);
            json.WriteFinite("x", value.Station.At.X);
            json.WriteFinite("y", value.Station.At.Y);
            json.WriteEndObject();
        }
    }
}
