from hypothesis import HealthCheck, settings

pytest_plugins = ["tests.neo4j_fixtures", "tests.data_fixtures"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
