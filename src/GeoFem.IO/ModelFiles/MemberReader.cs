using GeoFem.Engine;
using GeoFem.Materials;

namespace GeoFem.IO;

/// <summary>Reads members, and what stages do to them. Their keys come from the declaration of each type.</summary>
internal static class MemberReader
{
    /// <summary>The member named by the field's key; null if its type is not known, which is reported.</summary>
    public static Member? Read(Field field, LineNames lineNames)
    {
        string[] names = [.. MemberCatalog.All.Select(type => type.Name)];
        if (field.Node is not YamlMap || field.Peek("type") is not { } given)
        {
            field.Expected($"a map with a line and a type: one of {string.Join(", ", names)}");
            return null;
        }

        if (given.Keyword("type of member", names) is not { } name || MemberCatalog.Find(name) is not { } type)
        {
            return null;
        }

        Section section = field.Section(["type", "line", .. type.Parameters.Select(parameter => parameter.Name)]);

        // A member is often named after its line.
        string line = section.Written("line")?.Text() ?? field.Key;
        return new Member(field.Key, type.Name, lineNames.Resolve(line)) { Parameters = MaterialReader.ReadParameters(section, type.Parameters) };
    }

    public static IReadOnlyDictionary<string, ParameterValue> ReadActions(Field field, IReadOnlyList<Member> members)
    {
        // The engine reports a member that does not exist.
        if (members.FirstOrDefault(member => member.Name == field.Key) is not { } member)
        {
            return new Dictionary<string, ParameterValue>();
        }

        Parameter[] actions = MemberCatalog.Find(member.Type)!.Actions;
        if (actions.Length == 0)
        {
            field.Report($"A stage can only switch a {member.Type} on and off.", "Use activate or deactivate.");
            return new Dictionary<string, ParameterValue>();
        }

        return MaterialReader.ReadParameters(field.Section([.. actions.Select(action => action.Name)]), actions);
    }
}
