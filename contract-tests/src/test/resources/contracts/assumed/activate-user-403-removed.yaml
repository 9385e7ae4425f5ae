# Not live: the event list does not show a new handshake, after which this call would bill.
description: A removed athlete is refused like one with no handshake.
metadata:
  given:
    partner:
      users:
        - {userId: removed, state: removed}
request:
  method: GET
  urlPath: /user/partner/activate-user/removed
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 403
