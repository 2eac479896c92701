using System.CommandLine;
using System.Reflection;
using System.Runtime.Loader;
using GeoFem.IO;
using GeoFem.Materials;

namespace GeoFem.Cli;

/// <summary>The material models of the assemblies that <c>--laws</c> names. A model file can never load code by itself.</summary>
internal static class UserLaws
{
    private const string Name = "--laws";

    public static Option<string[]> Option() =>
        new(Name) { HelpName = "FILE.dll", Description = "A .NET assembly with your own material models. May be given several times.", Arity = ArgumentArity.OneOrMore };

    public static IReadOnlyList<MaterialModel> Of(ParseResult parsed)
    {
        List<MaterialModel> models = [];
        foreach (string path in (parsed.GetValue<string[]>(Name) ?? []).DistinctBy(path => Path.GetFullPath(Arguments.PathOf(Name, path)!)))
        {
            foreach (MaterialModel model in Load(path))
            {
                Check(model, path, models);
                models.Add(GuardedLaw.Around(model, path));
            }
        }

        return models;
    }

    internal static void Check(MaterialModel model, string path, IReadOnlyList<MaterialModel> earlier)
    {
        if (string.IsNullOrWhiteSpace(model.Name) || model.Parameters?.All(parameter => !string.IsNullOrWhiteSpace(parameter?.Name)) != true)
        {
            throw new LawException($"{path}: A model or one of its parameters is null or has no name. Declare the parameters above the model that lists them.");
        }

        bool IsNamesake(MaterialModel other) => other.Name.Equals(model.Name, StringComparison.OrdinalIgnoreCase);
        if (MaterialCatalog.BuiltIn.Concat(earlier).Any(IsNamesake))
        {
            throw new LawException($"{path}: The name '{model.Name}' is taken by {(earlier.Any(IsNamesake) ? "another of your models" : "a built-in model")}. Rename it.");
        }

        HashSet<string> keys = new(MaterialReader.CommonKeys, StringComparer.OrdinalIgnoreCase);
        if (model.Parameters.FirstOrDefault(parameter => !keys.Add(parameter.Name)) is { } repeated)
        {
            throw new LawException($"{path}: The parameter '{repeated.Name}' of the {model.Name} model is repeated, or is a key of every material. Rename it.");
        }
    }

    private static MaterialModel[] Load(string path)
    {
        const string Rebuild = "Give a .NET 10 class library that is built against this version's GeoFem.Materials.dll, with what else it needs beside it.";
        if (!File.Exists(path))
        {
            throw new LawException($"{path}: {(Directory.Exists(path) ? "This is a folder" : "The file does not exist")}. Give {Name} the path of a .dll file.");
        }

        MaterialModel[] models;
        try
        {
            string file = Path.GetFullPath(path);
            Type[] types = new LawContext(Path.GetDirectoryName(file)!).LoadFromAssemblyPath(file).GetExportedTypes();
            models = [.. types.Where(type => !type.ContainsGenericParameters).SelectMany(ModelsOf).Distinct()];
        }
        catch (BadImageFormatException fault)
        {
            throw new LawException($"{path}: The file is not a .NET assembly that can run here. {Rebuild}", fault);
        }
        catch (Exception fault) when (fault is IOException or TypeLoadException or MissingMemberException or UnauthorizedAccessException or TargetInvocationException or TypeInitializationException)
        {
            throw new LawException($"{path}: Its models cannot be loaded: {fault.GetBaseException().Message.Trim().TrimEnd('.')}. {Rebuild}", fault);
        }

        return models.Length > 0 ? models : throw new LawException($"{path}: The assembly has no material model. Give a public class a public static property of the type MaterialModel.");
    }

    private static IEnumerable<MaterialModel> ModelsOf(Type type) => type.GetMembers(BindingFlags.Public | BindingFlags.Static).Select(member => member switch
    {
        PropertyInfo { CanRead: true } property when property.PropertyType == typeof(MaterialModel) => property.GetValue(null),
        FieldInfo field when field.FieldType == typeof(MaterialModel) => field.GetValue(null),
        _ => null,
    }).OfType<MaterialModel>();

    /// <summary>Finds what a law needs beside it, but only after the program's own assemblies, whose types it must share.</summary>
    private sealed class LawContext : AssemblyLoadContext
    {
        public LawContext(string folder) =>
            Resolving += (_, name) => Path.Join(folder, $"{name.Name}.dll") is var file && File.Exists(file) && name.Name != typeof(StressLaw).Assembly.GetName().Name
                ? LoadFromAssemblyPath(file)
                : null;
    }
}
