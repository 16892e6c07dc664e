"""What a ward is and wants: its people, shifts, demand, policies, periods and wishes."""
