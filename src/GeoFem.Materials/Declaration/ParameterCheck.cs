namespace GeoFem.Materials;

/// <summary>Holds given values against a declaration of parameters.</summary>
internal static class ParameterCheck
{
    /// <param name="owner">What has the parameters, to start a sentence: "The elastic model".</param>
    /// <param name="declared">The declaration.</param>
    /// <param name="given">The values.</param>
    /// <exception cref="ParameterException">A parameter is unknown, missing, of the wrong kind, or uniform and out of bounds.</exception>
    public static void Run(string owner, IReadOnlyList<Parameter> declared, IReadOnlyDictionary<string, ParameterValue> given)
    {
        foreach (string name in given.Keys.Where(name => declared.All(parameter => parameter.Name != name)))
        {
            throw new ParameterException(name, $"{owner} has no parameter '{name}'.", $"Its parameters are {string.Join(", ", declared.Select(parameter => parameter.Name))}.");
        }

        foreach (Parameter parameter in declared)
        {
            CheckKind(owner, parameter, given.GetValueOrDefault(parameter.Name));
        }
    }

    private static void CheckKind(string owner, Parameter parameter, ParameterValue? value)
    {
        string name = parameter.Name;
        switch (parameter.Kind, value)
        {
            case (_, null) when parameter.IsRequired:
                throw new ParameterException(name, $"{owner} needs '{name}'.", $"Add it: {parameter.Meaning}.");
            case (ParameterKind.Number, Uniform uniform):
                _ = BoundMaterial.ValueAt(parameter, uniform, 0, 0);
                break;
            case (_, null) or (ParameterKind.Number, Quantity):
            case (ParameterKind.Name, Choice):
            case (ParameterKind.Choice, Choice choice) when parameter.Choices.Contains(choice.Word, StringComparer.OrdinalIgnoreCase):
            case (ParameterKind.Table, Table table) when table.Rows.Count > 0 && table.Rows.All(row => row.Count == parameter.Columns.Count && row.All(double.IsFinite)):
                break;
            case (ParameterKind.Choice, _):
                throw new ParameterException(name, $"'{name}' is not one of its choices.", $"Use one of {string.Join(", ", parameter.Choices)}.");
            case (ParameterKind.Name, _):
                throw new ParameterException(name, $"'{name}' is not a name.", $"Give one: {parameter.Meaning}.");
            case (ParameterKind.Table, _):
                throw new ParameterException(name, $"'{name}' is not a table of the right shape.", $"Give a list of rows [{string.Join(", ", parameter.Columns)}].");
            default:
                throw new ParameterException(name, $"'{name}' is not a number.", $"Give a number: {parameter.Meaning}.");
        }
    }
}
