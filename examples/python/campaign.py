"""A whole campaign, from a survey file to an erasure, through a generated client.

docs/guide.md says how to generate dosim_client.
"""

import os
import tempfile
import uuid

import dosim_client as dosim


class NullWritingClient(dosim.ApiClient):
    """Writes null for every field that is not set, as Java and Apex clients do. That is optional."""

    def sanitize_for_serialization(self, obj):
        if hasattr(obj, "attribute_map"):
            obj = {key: getattr(obj, name) for name, key in obj.attribute_map.items()}
        return super().sanitize_for_serialization(obj)


client = NullWritingClient(
    dosim.Configuration(
        host=os.environ.get("DOSIM_URL", "http://127.0.0.1:3000"),
        api_key={"X-API-Key": os.environ.get("DOSIM_KEY")},
    )
)
jobs = dosim.JobsApi(client)
campaigns = dosim.CampaignsApi(client)


def import_survey():
    """Twenty made-up people, each of whom names a close friend and an acquaintance."""
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "ties.csv")
        with open(path, "w") as file:
            print("source,target,type", file=file)
            for i in range(20):
                print(f"case-{i:02},case-{(i + 1) % 20:02},strong", file=file)
                print(f"case-{i:02},case-{(i + 2 + i % 7) % 20:02},weak", file=file)
        return dosim.NetworksApi(client).upload_network(edges=path, directed=True).network


def run_job(**request):
    job = jobs.create_job(dosim.JobRequest(**request), idempotency_key=str(uuid.uuid4()))
    while job.status in ("queued", "running"):
        job = jobs.get_job(job.id, wait_seconds=20)
    if job.status != "succeeded":
        raise RuntimeError(f"The job ended as {job.status}.")
    return job


def edge_type(least, most):
    return dosim.EdgeType(probability=dosim.Interval(min=least, max=most))


def report(campaign, invited, attended):
    held = dosim.RoundReport(invited=invited, attended=attended)
    return campaigns.report_round(campaign.id, campaign.next.round, held)


network = import_survey()
problem = dict(
    network=network,
    model=dosim.Model(
        edge_types={"strong": edge_type(0.4, 0.8), "weak": edge_type(0.0, 0.3)},
        attendance=dosim.Interval(min=0.5, max=0.8),
    ),
    rounds=3,
    invites_per_round=2,
    options=dosim.Options(seed=1, effort="fast"),
)
print(f"Imported {len(network.nodes)} people.")

# The programme runs once, so the job's report and its campaign both follow the best single policy.
job = run_job(plan=dosim.PlanRequest(**problem), follow="bestPure")
followed = dosim.WeightedPolicy(policy=job.result.plan.best_pure.policy, probability=1)
request = dosim.EvaluationRequest(**problem, subject=dosim.Subject(strategy=[followed]))
evaluation = run_job(evaluation=request).result.evaluation
print(f"Planned, with a worst-case ratio of {evaluation.worst_case.ratio:.2f}.")

key = f"programme-{uuid.uuid4()}"
creation = dosim.JobCampaignRequest(external_id=key)
campaigns.create_campaign_from_job(job.id, creation, idempotency_key=key)
campaign = campaigns.get_campaign(campaigns.list_campaigns(external_id=key).items[0].id)

first = campaign.next.invite
campaign = report(campaign, first, first)

# A clerk sends round 1's sheet again, as round 2.
campaign = report(campaign, first, first)
print("Warned of", " and ".join(warning.code for warning in campaign.warnings) + ".")
campaign = campaigns.withdraw_round(campaign.id, 2, dosim.RoundWithdrawal(campaign.revision))

# Someone who is not in the network walks in to round 2.
second = campaign.next.invite
network.nodes = [*network.nodes, dosim.Person(id="walk-in")]
update = dosim.CampaignUpdate(campaign.revision, network=network)
campaign = report(campaigns.update_campaign(campaign.id, update), second, [*second, "walk-in"])

# It turns out that only one came to round 1, and the other asks to be erased.
correction = dosim.RoundCorrection(campaign.revision, first, first[:1])
campaigns.correct_round(campaign.id, 1, correction)
erasure = dosim.ErasuresApi(client).create_erasure(
    dosim.ErasureRequest(person=first[1], campaign=campaign.id)
)
print(f"Erased {first[1]} from {erasure.campaigns} campaign, and deleted {erasure.jobs} jobs.")

campaign = campaigns.get_campaign(campaign.id)
campaign = report(campaign, campaign.next.invite, campaign.next.invite)
attendees = [len(held.attended) for held in campaign.history]
print(f"The campaign {campaign.status}, with {attendees} attendees.")
print("Its record:", ", ".join(e.type for e in campaigns.list_campaign_events(campaign.id).items))
