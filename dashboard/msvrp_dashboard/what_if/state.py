"""The runs that a planner keeps. Free of Streamlit."""

from dataclasses import dataclass


@dataclass
class WhatIf:
    def stop(self) -> None:
        pass
