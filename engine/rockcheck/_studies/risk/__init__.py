"""`risk`: the probability of failure, from samples of the uncertain inputs."""
