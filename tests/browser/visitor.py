"""A visitor without a browser, speaking Streamlit's protocol, so that a whole class fits."""

import json
from urllib.parse import urlsplit

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect


def scene_seen_by_a_visitor(address, query):
    """Opens the Explore page in a new session, and returns the scene that its player is given."""
    request = BackMsg()
    request.rerun_script.query_string = query
    request.rerun_script.page_name = "explore"
    stream = f"{address.replace('http', 'ws')}/_stcore/stream"
    shown = []
    with connect(stream, subprotocols=["streamlit"], max_size=None, proxy=None) as socket:
        socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(socket.recv(timeout=180))
            element = message.delta.new_element
            if element.HasField("bidi_component"):
                return json.loads(json.loads(element.bidi_component.json)["scene"])
            shown += [element.html.body[-300:], element.exception.message]
            assert not message.HasField("script_finished"), list(filter(None, shown))


def server_memory(address):
    """The resident bytes of the server that `serving` started at this address."""
    port = str(urlsplit(address).port)
    (server,) = (child for child in psutil.Process().children() if port in child.cmdline())
    return server.memory_info().rss
