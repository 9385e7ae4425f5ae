# Partners for the Tredict mock. Copy this file, and start with
#   mock-server/run --config my-config.yaml
# Every field is optional. With --data-dir, each partner needs a clientId.
partners:
  # For daily development: the real time, and athletes to look at.
  - clientId: dev
    clientSecret: dev-secret
    name: Summit Running # shown on the registration form
    landingUrl: http://localhost:3000/tredict/landing # without one, a built-in page is used
    users:
      # Has an account, and can log in on the form.
      - userId: newcomer
        email: athlete@example.com
        password: demo-password
        firstName: Sample
        lastName: Athlete
      # The states are registered (the default), linked, active and removed.
      - userId: veteran
        state: active
        since: 2024-03-15 # billed every month from this day
      - userId: former
        state: removed
        since: 2024-06-01T08:30:00Z

  # For runs that repeat exactly, against the less forgiving guesses about Tredict.
  - clientId: strict
    clientSecret: strict-secret
    seed: 42 # the same codes and ids in every run
    clock:
      now: 2025-01-31T10:00:00Z
      frozen: true # it moves only when you move it
    rateLimit:
      enabled: true
      requests: 60
      per: 1m # or 500ms, 10s, 2h, 30d, PT1M
    assumptions:
      repeatActivationBills: true # activating an active athlete bills another month
      codesReusable: true # a code links any number of athletes within its hour
      retryAfterHeader: false # a 429 does not say how long to wait
      removedUserIsNotFound: true # activating a removed athlete is 404, not 403
      linkBills: true # the monthly bill starts with the link, not with the activation
      closedAccountsVanish: true # a closed account leaves event-list, with its bills
      freeMonths: 3 # an account's first three months are not billed
      eventListLag: 10s # event-list shows the world as it was this long ago
    # eventList: my-list.json # athletes from a copy of your event list, relative to this file
