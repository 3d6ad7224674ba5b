import subprocess
import sys

import numpy as np

from engine import SamplingOptions, analyse_reliability, form, form_batch
from tests.benchmarks.timing import against, benchmark, in_turns, peak_megabytes, seconds
from tests.peers import openturns_event, openturns_form
from tests.problems import TANKER


def pystra_form():
    import pystra

    model = pystra.StochasticModel()
    for v in TANKER.variables:
        model.addVariable(getattr(pystra, v.distribution.capitalize())(v.name, v.mean_value, v.deviation))
    options = pystra.AnalysisOptions()
    options.setPrintOutput(False)
    limit_state = pystra.LimitState(TANKER.checked_function())
    return lambda: pystra.Form(
        stochastic_model=model, limit_state=limit_state, analysis_options=options
    ).run()


@benchmark
def first_order():
    peers = {"OpenTURNS": openturns_form(TANKER), "pystra": pystra_form()}
    name = min(peers, key=lambda name: seconds(peers[name]))
    ours, peer = in_turns(lambda: form(TANKER), peers[name])
    yield "FORM on the tanker, against the faster peer", against(ours, peer, name), "5 times"
    batch = seconds(lambda: form_batch(TANKER, {"Mw": np.linspace(3000, 5000, 1000)})) / 1000
    yield "FORM in a batch of 1,000, each", against(batch, peer, name), "50 times"


@benchmark
def monte_carlo():
    ot, _, event = openturns_event(TANKER)
    peer = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    peer.setBlockSize(10_000)
    peer.setMaximumOuterSampling(200)
    peer.setMaximumCoefficientOfVariation(0)
    ours = seconds(lambda: analyse_reliability(TANKER, "mc", SamplingOptions(0, 0, 2_000_000)), 3)
    yield "Monte Carlo, 2e6 samples", against(ours, seconds(peer.run, 3), "OpenTURNS"), "2 times"
    memory = subprocess.run(
        [sys.executable, "-m", __name__], stdout=subprocess.PIPE, text=True, check=True
    ).stdout
    yield "Monte Carlo, 1e8 samples: peak memory", f"{float(memory):.0f} MB", "500 MB"


if __name__ == "__main__":
    assert analyse_reliability(TANKER, "mc", SamplingOptions(0, 0, 10**8)).evaluations == 10**8
    print(peak_megabytes())
