namespace Evacuation.Grains.Messages;

/// <summary>Takes batches of simulations for one silo. Its key is the silo's address, a slash and a number.</summary>
[Alias("evaluator")]
internal interface IEvaluatorGrain : IGrainWithStringKey
{
    /// <summary>Answers within a few seconds, however long the batch takes.</summary>
    [Alias("evaluate")]
    Task<BatchReply> Evaluate(EvaluationBatch batch);
}
