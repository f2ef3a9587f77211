using Evacuation.Client;

return await Invocation.RunAsync(RootCommandFactory.Root(), args);
