using Evacuation.Optimization;
using Evacuation.Optimization.AskAndTell;
using Evacuation.Optimization.Searches;
using Evacuation.Simulation;
using Example;

AlgorithmRegistry.Add(typeof(HookeJeeves));

var scenario = new Scenario(PlanJson.Read("examples/concert-hall.json"), new SimulationSettings());
var settings = new SearchSettings { AlgorithmName = "hooke-jeeves", Exits = 3, Islands = 4, Evaluations = 2000 };
var findings = await SerialRunner.RunAsync(Search.For(settings, scenario));

Console.WriteLine($"Exits at {string.Join(", ", findings.Winner.Positions)} m");
Console.WriteLine($"Objective on unseen crowds: {findings.Test.Objective.Mean}");
