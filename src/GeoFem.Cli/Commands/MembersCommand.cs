using System.CommandLine;
using GeoFem.Engine;
using GeoFem.IO;

namespace GeoFem.Cli;

/// <summary><c>geofem members</c>.</summary>
internal static class MembersCommand
{
    private const string ActionsLead = "A stage may give it, under members:";

    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("TYPE") { Description = "One type of member; all of them unless given.", Arity = ArgumentArity.ZeroOrOne };
        Option<bool> json = Arguments.Json(), markdown = ParameterListing.MarkdownOption();
        var command = new Command("members", "List the types of member, their parameters and their actions in a stage.") { name, json, markdown };
        command.SetAction(parsed =>
        {
            Arguments.RequireOneFormat(parsed.GetValue(json), parsed.GetValue(markdown));
            IReadOnlyList<MemberType> types = MemberCatalog.All;
            if (parsed.GetValue(name) is { } wanted)
            {
                types = [types[Arguments.Choice("TYPE", wanted, [.. types.Select(type => type.Name)])]];
            }

            if (parsed.GetValue(json))
            {
                terminal.ShowJson(writer => writer.WriteObjects(types, type =>
                {
                    writer.WriteString("name", type.Name);
                    writer.WriteString("summary", type.Summary);
                    ParameterListing.WriteJson(writer, "parameters", type.Parameters);
                    ParameterListing.WriteJson(writer, "actions", type.Actions);
                }));
                return;
            }

            foreach (MemberType type in types)
            {
                if (type != types[0])
                {
                    terminal.Say();
                }

                (parsed.GetValue(markdown) ? (Action<Terminal, MemberType>)WriteMarkdown : Show)(terminal, type);
            }
        });
        return command;
    }

    private static void Show(Terminal terminal, MemberType type)
    {
        terminal.Say($"{type.Name}: {type.Summary}");
        if (type.Parameters.Length > 0)
        {
            terminal.Show(ParameterListing.TableOf(type.Parameters));
        }

        if (type.Actions.Length > 0)
        {
            terminal.Say(ActionsLead);
            terminal.Show(ParameterListing.TableOf(type.Actions, "action"));
        }
    }

    private static void WriteMarkdown(Terminal terminal, MemberType type)
    {
        ParameterListing.WriteMarkdown(terminal, type.Name, type.Summary, type.Parameters);
        if (type.Actions.Length > 0)
        {
            Array.ForEach(["", ActionsLead, ""], terminal.Say);
            ParameterListing.TableOf(type.Actions, "action", "`").WriteMarkdown(terminal.Output);
        }
    }
}
