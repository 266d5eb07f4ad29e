# The configuration that Compose mounts unless CONFIG names another. See docs/configuration.md.
