extends:
  - recommended-strict
apis:
  partner:
    root: partner.yaml
  control:
    root: control.yaml
  onboarding:
    root: onboarding.arazzo.yaml
rules:
  # The project has not chosen a licence.
  info-license: off
  info-license-strict: off
  # Tredict documents no status for its form, and the mock's health check refuses nobody.
  operation-4xx-response: off
  # The documented address of the form ends in a slash.
  no-path-trailing-slash: off
  no-invalid-schema-examples: error
