<#
.SYNOPSIS
Builds, tests, packs and benchmarks GeoFem.Hpc.

.DESCRIPTION
Usage: ./build.ps1 [TARGET] [ARGUMENTS...]
Without PowerShell installed: dotnet tool restore, then dotnet pwsh build.ps1 [TARGET] [ARGUMENTS...]

  build    The native adapters, then the solution. This is the default.
  test     The native adapters, then every test. Arguments go to dotnet test.
  pack     The libraries into artifacts/packages and the program into artifacts/geofem.
  bench    The native adapters, then the benchmarks. Arguments go to the benchmark program.
  native   Only the adapters for CHOLMOD and MUMPS, into native/build. Arguments go to CMake.
#>

# There is no param block, so that PowerShell leaves the options of other programs alone.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$target = if ($args.Count -gt 0) { $args[0] } else { 'build' }
$rest = @($args | Select-Object -Skip 1)

function Invoke-Tool([string] $Tool, [string[]] $Arguments) {
    & $Tool @Arguments
    if ($LASTEXITCODE -ne 0) {
        [Console]::Error.WriteLine("build.ps1: '$Tool $Arguments' failed with exit code $LASTEXITCODE.")
        exit $LASTEXITCODE
    }
}

# The adapters are optional: without their tools the rest still builds. One that fails to compile is an error.
function Build-Adapters([string[]] $Options = @()) {
    if (-not (Get-Command cmake -ErrorAction Ignore)) {
        Write-Host 'CMake was not found, so the solvers cholmod and mumps are left out. See docs/solvers.md.'
        return
    }

    & cmake -S native -B native/build @Options
    if ($LASTEXITCODE -ne 0) {
        if ($target -eq 'native') { exit $LASTEXITCODE }
        Write-Host 'CMake could not configure (is a C compiler installed?), so the solvers cholmod and mumps are left out.'
        return
    }

    Invoke-Tool cmake '--build', 'native/build', '--config', 'Release'
}

Push-Location $PSScriptRoot
try {
    switch ($target) {
        'native' { Build-Adapters $rest }
        'build' {
            Build-Adapters
            Invoke-Tool dotnet ('build', 'GeoFem.Hpc.sln', '-c', 'Release' + $rest)
        }
        'test' {
            Build-Adapters
            Invoke-Tool dotnet ('test', 'GeoFem.Hpc.sln', '-c', 'Release' + $rest)
        }
        'pack' {
            Build-Adapters
            Invoke-Tool dotnet ('pack', 'GeoFem.Hpc.sln', '-c', 'Release', '-o', 'artifacts/packages' + $rest)
            Invoke-Tool dotnet ('publish', 'src/GeoFem.Cli', '-c', 'Release', '-o', 'artifacts/geofem' + $rest)
        }
        'bench' {
            Build-Adapters
            Invoke-Tool dotnet ('run', '-c', 'Release', '--project', 'perf/GeoFem.Benchmarks', '--' + $rest)
        }
        default {
            [Console]::Error.WriteLine("build.ps1: there is no target '$target'. Choose build, test, pack, bench or native.")
            exit 2
        }
    }
}
finally {
    Pop-Location
}

exit 0
