import json
from base64 import b64encode
from urllib.request import ProxyHandler, Request, build_opener


def backend(partner, operation):
    """Stands for the calls that your own code makes to Tredict."""
    login = b64encode(f"{partner.client_id}:{partner.client_secret}".encode())
    request = Request(f"{partner.base_url}/user/partner/{operation}",
                      headers={"Authorization": f"Basic {login.decode()}"})
    with build_opener(ProxyHandler({})).open(request, timeout=10) as response:
        return response.read()


def test_a_new_athlete_is_billed_one_month(partner):
    handshake = json.loads(backend(partner, "init-register-handshake"))
    partner.play_athlete(handshake["registerCode"], userId="ann")

    backend(partner, "activate-user/ann")

    assert partner.wait_for("ann", "active")["monthsBilled"] == 1
    assert partner.findings() == []
