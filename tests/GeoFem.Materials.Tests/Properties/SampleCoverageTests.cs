namespace GeoFem.Materials;

public class SampleCoverageTests
{
    public static TheoryData<string> Models => [.. MaterialCatalog.BuiltIn.Select(model => model.Name)];

    [Theory, MemberData(nameof(Models))]
    public void Every_parameter_and_choice_of_a_model_is_in_a_sample(string name)
    {
        Sample[] samples = [.. Sample.All.Where(sample => sample.Model.Name == name)];
        Assert.True(samples.Any(sample => sample.IsTypical), $"{name} has no typical sample. Add a class of ISampleFamily to the Samples folder.");
        List<string> missing = [];
        foreach (Parameter parameter in MaterialCatalog.Named(name).Parameters)
        {
            missing.AddRange(parameter.Kind == ParameterKind.Choice
                ? parameter.Choices.Except(samples.Select(sample => ((Choice)sample[parameter.Name])?.Word ?? parameter.Choices[0])).Select(word => $"{parameter.Name}: {word}")
                : samples.Any(sample => sample[parameter.Name] is not null) ? [] : [parameter.Name]);
        }

        Assert.True(missing.Count == 0, $"No sample of {name} has {string.Join(", ", missing)}.");
    }

    [Theory, MemberData(nameof(Models))]
    public void Names_and_defaults_of_a_model_are_sound(string name)
    {
        IReadOnlyList<Parameter> parameters = MaterialCatalog.Named(name).Parameters;
        Assert.Distinct(parameters.Select(parameter => parameter.Name), StringComparer.OrdinalIgnoreCase);
        Assert.All(parameters, parameter => Assert.True(parameter.Default is not double value || parameter.Bounds.Contains(value), parameter.Name));
    }
}
